package org.mlstab.decimal;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.kernel.spi.WorkRow;

/** The tuned decimal space: every sum of products is accumulated exactly and rounded once. */
record LimbSpace(BigDecimalField field, int size)
    implements VectorSpace<BigDecimal>, SparseKernels<BigDecimal> {
  /** Beyond this, BigInteger's fast multiplication makes up for its slow rounding. */
  private static final int MAX_DIGITS = 3000;

  /** Returns whether vectors of this precision and size fit limb storage. */
  static boolean suits(MathContext context, int size) {
    return context.getPrecision() > 0
        && context.getPrecision() <= MAX_DIGITS
        && size >= 0
        && size < Integer.MAX_VALUE / Limbs.width(context) - 2;
  }

  @Override
  public Vector<BigDecimal> zeros() {
    return new LimbVector(this);
  }

  /** Doubles skip BigDecimal, since mixed-precision refinement converts every correction. */
  @Override
  public <S> Vector<BigDecimal> convert(Vector<S> source) {
    checkArgument(source.size() == size, "expected %s entries, not %s", size, source.size());
    Field<S> from = source.space().field();
    LimbVector result = new LimbVector(this);
    DoublesToLimbs doubles = new DoublesToLimbs(newSum());
    for (int i = 0; i < size; i++) {
      S value = source.get(i);
      if (value instanceof Double && from.isFinite(value)) {
        doubles.set(result.entries, i, from.toDouble(value));
      } else {
        result.set(i, field.convert(from, value));
      }
    }
    return result;
  }

  @Override
  public Kernels kernels() {
    return Kernels.SCALAR;
  }

  @Override
  public LinearOperator<BigDecimal> product(Csr pattern, Vector<BigDecimal> values) {
    return suits(field.context(), values.size())
        ? new LimbProduct(this, pattern, read(values))
        : SparseKernels.super.product(pattern, values);
  }

  @Override
  public LinearOperator<BigDecimal> triangularSolves(Csr pattern, Vector<BigDecimal> factors) {
    return suits(field.context(), factors.size())
        ? new LimbTriangles(this, pattern, read(factors))
        : SparseKernels.super.triangularSolves(pattern, factors);
  }

  @Override
  public WorkRow<BigDecimal> workRow(int columns) {
    return new LimbWorkRow(this, columns);
  }

  LimbSum newSum() {
    return new LimbSum(field.context());
  }

  Limbs newLimbs(int count) {
    return new Limbs(field.context(), count);
  }

  /** Returns a vector's limbs if it has them at this precision. */
  @Nullable Limbs limbsOf(Vector<BigDecimal> vector) {
    return vector instanceof LimbVector own && own.entries.context.equals(field.context())
        ? own.entries
        : null;
  }

  /** Returns a vector's limbs, or a copy of its entries if it has other storage. */
  Limbs read(Vector<BigDecimal> vector) {
    Limbs own = limbsOf(vector);
    return own != null ? own : read(vector.toList());
  }

  Limbs read(List<BigDecimal> values) {
    Limbs copy = newLimbs(values.size());
    for (int i = 0; i < values.size(); i++) {
      copy.set(i, values.get(i));
    }
    return copy;
  }

  /** Lets a kernel overwrite a vector of any storage. */
  void write(Vector<BigDecimal> vector, Consumer<Limbs> kernel) {
    Limbs entries = read(vector);
    kernel.accept(entries);
    for (int i = 0; limbsOf(vector) == null && i < vector.size(); i++) {
      vector.set(i, entries.get(i));
    }
  }
}
