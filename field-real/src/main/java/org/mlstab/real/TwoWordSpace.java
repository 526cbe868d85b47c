package org.mlstab.real;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.checkIndex;
import static org.mlstab.real.TwoWords.STRIDE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.SparseKernels;

/**
 * Vectors of a format below 128 bits, packed in arrays of words. Every operation is rounded in the
 * order of the reference space, so the two give the same bits; this one makes no objects.
 */
record TwoWordSpace(WideFloatField field, int size)
    implements VectorSpace<WideFloat>, SparseKernels<WideFloat> {
  @Override
  public Vector<WideFloat> zeros() {
    return new Packed(this, new long[Math.multiplyExact(STRIDE, size)]);
  }

  @Override
  public Kernels kernels() {
    return Kernels.SCALAR;
  }

  @Override
  public LinearOperator<WideFloat> product(Csr pattern, Vector<WideFloat> values) {
    long[] entries = words(values);
    return new Overlay(
        SparseKernels.super.product(pattern, values),
        (x, y) -> {
          TwoWords sum = field.register();
          for (int i = 0; i < pattern.rows; i++) {
            sum.load(field.zero());
            sum.addRow(1, entries, pattern.column, pattern.rowStart[i], pattern.rowStart[i + 1], x);
            sum.store(y, i);
          }
        });
  }

  @Override
  public LinearOperator<WideFloat> triangularSolves(Csr pattern, Vector<WideFloat> factors) {
    long[] entries = words(factors);
    int[] diagonal = pattern.diagonal();
    return new Overlay(
        SparseKernels.super.triangularSolves(pattern, factors),
        (b, x) -> {
          TwoWords rest = field.register();
          for (int i = 0; i < pattern.rows; i++) {
            rest.load(b, i);
            rest.addRow(-1, entries, pattern.column, pattern.rowStart[i], diagonal[i], x);
            rest.store(x, i);
          }
          for (int i = pattern.rows - 1; i >= 0; i--) {
            rest.load(x, i);
            rest.addRow(-1, entries, pattern.column, diagonal[i] + 1, pattern.rowStart[i + 1], x);
            rest.load(field.divide(rest.value(), TwoWords.get(entries, diagonal[i])));
            rest.store(x, i);
          }
        });
  }

  /** Returns a vector's own words, or those of a copy if it is of another space. */
  private long[] words(Vector<WideFloat> v) {
    if (v instanceof Packed packed) {
      return packed.words;
    }
    return words(new TwoWordSpace(field, v.size()).vector(v::get));
  }

  private interface Kernel {
    void run(long[] in, long[] out);
  }

  /** An operator of the reference space, with a faster forward product. */
  private record Overlay(LinearOperator<WideFloat> plain, Kernel kernel)
      implements LinearOperator<WideFloat> {
    @Override
    public void apply(Vector<WideFloat> x, Vector<WideFloat> y) {
      if (x instanceof Packed in && y instanceof Packed out) {
        kernel.run(in.words, out.words);
      } else {
        plain.apply(x, y);
      }
    }

    @Override
    public boolean hasAdjoint() {
      return true;
    }

    @Override
    public void applyAdjoint(Vector<WideFloat> x, Vector<WideFloat> y) {
      plain.applyAdjoint(x, y);
    }

    @Override
    public void residual(Vector<WideFloat> b, Vector<WideFloat> x, Vector<WideFloat> r) {
      plain.residual(b, x, r);
    }
  }

  private static final class Packed implements Vector<WideFloat> {
    private final TwoWordSpace space;
    private final long[] words;

    Packed(TwoWordSpace space, long[] words) {
      this.space = space;
      this.words = words;
    }

    @Override
    public VectorSpace<WideFloat> space() {
      return space;
    }

    @Override
    public WideFloat get(int index) {
      return TwoWords.get(words, checkIndex(index, space.size));
    }

    @Override
    public void set(int index, WideFloat value) {
      TwoWords rounded = space.field.register();
      rounded.load(space.field.round(value));
      rounded.store(words, checkIndex(index, space.size));
    }

    @Override
    public void combine(
        @Nullable Vector<WideFloat> base,
        List<WideFloat> coefficients,
        List<Vector<WideFloat>> vectors) {
      checkArgument(coefficients.size() == vectors.size(), "expected one coefficient per vector");
      // A coefficient that is not of this format must not be rounded before it is used.
      if (!coefficients.stream().allMatch(WideFloat::fitsTwoWords)) {
        Vector.super.combine(base, coefficients, vectors);
        return;
      }
      long[][] terms = vectors.stream().map(this::operand).toArray(long[][]::new);
      long[] start = base == null ? null : operand(base);
      long[] factors = new long[STRIDE * terms.length];
      TwoWords sum = space.field.register();
      for (int j = 0; j < terms.length; j++) {
        sum.load(coefficients.get(j));
        sum.store(factors, j);
      }
      for (int i = 0; i < space.size; i++) {
        if (start == null) {
          sum.load(space.field.zero());
        } else {
          sum.load(start, i);
        }
        for (int j = 0; j < terms.length; j++) {
          sum.addProduct(1, factors, j, terms[j], i);
        }
        sum.store(words, i);
      }
    }

    @Override
    public WideFloat dot(Vector<WideFloat> v) {
      long[] other = operand(v);
      TwoWords sum = space.field.register();
      for (int i = 0; i < space.size; i++) {
        sum.addProduct(1, words, i, other, i);
      }
      return sum.value();
    }

    private long[] operand(Vector<WideFloat> v) {
      checkArgument(v.size() == size(), "vector sizes differ: %s and %s", size(), v.size());
      return space.words(v);
    }

    @Override
    public String toString() {
      return toList().toString();
    }
  }
}
