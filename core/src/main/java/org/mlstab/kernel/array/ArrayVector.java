package org.mlstab.kernel.array;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.SumOfSquares;
import org.mlstab.kernel.panel.Plane;
import org.mlstab.kernel.parallel.Chunks;
import org.mlstab.kernel.parallel.WorkerPool;
import org.mlstab.kernel.spi.FusedKernels;

/**
 * A vector in one primitive array for each part of its scalars. This class checks operands and
 * shares ranges among threads; a subclass has the loops, each from inclusive to exclusive.
 *
 * @param <T> the scalar type
 * @param <A> the storage
 */
public abstract class ArrayVector<T, A> implements Vector<T>, FusedKernels<T> {
  /** Operations that need several passes make them over this many numbers, which stay in cache. */
  protected static final int TILE = 2048;

  private static final int CONVERSION_TILE = 512;

  /** The storage. */
  public final A entries;

  /** The space. */
  protected final ArraySpace<T, A, ?> space;

  private final int parts;
  private final int tile;

  /** Wraps storage with one part, or two if the scalars are complex. */
  protected ArrayVector(ArraySpace<T, A, ?> space, A entries, int parts) {
    this.space = space;
    this.entries = entries;
    this.parts = parts;
    tile = TILE / parts;
  }

  /** Sets a range to one value. */
  protected abstract void fill(T value, int from, int to);

  /** Sets this[i] = a[i]·b[i]. */
  protected abstract void setProducts(A a, A b, int from, int to);

  /**
   * Returns the loop that sets this = base + Σ coefficientⱼ·vectorⱼ. There is at least one term,
   * and only the first may be this vector.
   */
  protected abstract WorkerPool.Range combination(
      @Nullable A base, List<T> coefficients, List<Vector<T>> vectors);

  /** Adds the parts of ⟨test, this⟩ to the sums from {@code at} on. */
  protected abstract void addDot(A test, int from, int to, double[] sums, int at);

  /** Returns Σ |this[i]|², which may overflow or underflow. */
  protected abstract double sumOfSquares(int from, int to);

  /** Returns the scalar whose parts lie a stride apart. */
  protected abstract T scalar(double[] numbers, int at, int stride);

  /** Copies one part of a range to the start of a buffer. */
  protected abstract void load(int part, int from, int to, double[] buffer);

  /** Sets one part of a range to factor·buffer, rounded; returns whether all of it is finite. */
  protected abstract boolean store(int part, int from, int to, double[] buffer, double factor);

  @Override
  public final VectorSpace<T> space() {
    return space;
  }

  @Override
  public final int size() {
    return space.size();
  }

  @Override
  public final Vector<T> self() {
    return this;
  }

  @Override
  public final void fill(T value) {
    each((from, to) -> fill(value, from, to));
  }

  @Override
  public final void copyFrom(Vector<T> source) {
    A others = operand(source);
    each((from, to) -> space.copy(others, from, entries, from, to - from));
  }

  @Override
  public final void copyRange(int at, Vector<T> source, int from, int length) {
    if (space.holds(source)) {
      space.copy(space.entries(source), from, entries, at, length);
    } else {
      Vector.super.copyRange(at, source, from, length);
    }
  }

  @Override
  public final void setProducts(Vector<T> a, Vector<T> b) {
    A left = operand(a);
    A right = operand(b);
    each((from, to) -> setProducts(left, right, from, to));
  }

  @Override
  public final void combine(
      @Nullable Vector<T> base, List<T> coefficients, List<Vector<T>> vectors) {
    checkArgument(coefficients.size() == vectors.size(), "expected one coefficient per vector");
    if (vectors.isEmpty()) {
      if (base == null) {
        fill(space.field().zero());
      } else {
        copyFrom(base);
      }
      return;
    }
    A start = base == null ? null : operand(base);
    WorkerPool.Range loop = ownTermFirst(start, coefficients, vectors);
    each(
        (from, to) -> {
          for (int i = from; i < to; i += tile) {
            loop.run(i, Math.min(to, i + tile));
          }
        });
  }

  /** This vector's own term must be read before a pass has overwritten it. */
  private WorkerPool.Range ownTermFirst(
      @Nullable A base, List<T> coefficients, List<Vector<T>> vectors) {
    int last = vectors.size() - 1;
    while (last > 0 && !sharesStorage(vectors.get(last))) {
      last--;
    }
    if (last == 0) {
      return combination(base, coefficients, vectors);
    }
    List<T> c = new ArrayList<>(vectors.size());
    List<Vector<T>> v = new ArrayList<>(vectors.size());
    for (int j = 0; j < vectors.size(); j++) {
      boolean own = sharesStorage(vectors.get(j));
      if (own && j > 0 && sharesStorage(v.get(0))) {
        c.set(0, space.field().add(c.get(0), coefficients.get(j)));
      } else {
        c.add(coefficients.get(j));
        v.add(vectors.get(j));
        if (own) {
          Collections.swap(c, 0, c.size() - 1);
          Collections.swap(v, 0, v.size() - 1);
        }
      }
    }
    return combination(base, c, v);
  }

  /** Returns whether writing this vector changes the other. */
  @SuppressWarnings("ReferenceEquality") // The question is one of identity.
  protected boolean sharesStorage(Vector<T> other) {
    return other instanceof ArrayVector<T, ?> own && own.entries == entries;
  }

  @Override
  public final T dot(Vector<T> v) {
    return space.field().conjugate(project(List.of(v)).get(0));
  }

  @Override
  public final List<T> project(List<Vector<T>> tests) {
    List<A> others = new ArrayList<>(tests.size());
    for (Vector<T> test : tests) {
      others.add(operand(test));
    }
    Chunks.Summing dots =
        (from, to, sums) -> {
          for (int i = from; i < to; i += tile) {
            for (int j = 0; j < others.size(); j++) {
              addDot(others.get(j), i, Math.min(to, i + tile), sums, parts * j);
            }
          }
        };
    return scalars(sum(parts * others.size(), dots), parts, 1);
  }

  @Override
  public final Magnitude norm() {
    return norm((from, to, sums) -> sums[0] = sumOfSquares(from, to));
  }

  @Override
  public final Magnitude addScaledThenNorm(T alpha, Vector<T> v) {
    Chunks.Summing update = addingThenSquares(alpha, v);
    return norm(
        (from, to, sums) -> {
          for (int i = from; i < to; i += tile) {
            update.run(i, Math.min(to, i + tile), sums);
          }
        });
  }

  /** Returns the loop that sets this += α·v, and adds {@link #sumOfSquares} to the first sum. */
  protected Chunks.Summing addingThenSquares(T alpha, Vector<T> v) {
    WorkerPool.Range update = combination(entries, List.of(alpha), List.of(v));
    return (from, to, sums) -> {
      update.run(from, to);
      sums[0] += sumOfSquares(from, to);
    };
  }

  private Magnitude norm(Chunks.Summing squares) {
    double sum = sum(1, squares)[0];
    return SumOfSquares.isTrusted(sum)
        ? Magnitude.of(Math.sqrt(sum))
        : SumOfSquares.norm(sum, partsAsDoubles());
  }

  /** Returns an array for each part of the entries, which must not be written. */
  public final double[][] partsAsDoubles() {
    return space.sliceKernels(0).parts(entries);
  }

  /**
   * Sets this = factor·source from an array vector of any field, rounding each part once if the
   * factor is a power of two. Returns false if an entry is not finite here, or is complex and this
   * vector is real.
   */
  public final boolean setScaled(double factor, ArrayVector<?, ?> source) {
    checkArgument(source.size() == size(), "vector sizes differ: %s and %s", size(), source.size());
    Chunks.Summing failures =
        (from, to, count) -> {
          double[] buffer = new double[Math.min(CONVERSION_TILE, to - from)];
          for (int i = from; i < to; i += CONVERSION_TILE) {
            count[0] += convertTile(factor, source, i, Math.min(to, i + CONVERSION_TILE), buffer);
          }
        };
    return sum(1, failures)[0] == 0;
  }

  /** Returns how many parts did not fit. */
  private int convertTile(
      double factor, ArrayVector<?, ?> source, int from, int to, double[] buffer) {
    int failures = 0;
    for (int part = 0; part < Math.max(parts, source.parts); part++) {
      if (part < source.parts) {
        source.load(part, from, to, buffer);
      } else {
        Arrays.fill(buffer, 0);
      }
      boolean fits =
          part < parts
              ? store(part, from, to, buffer, factor)
              : Arrays.stream(buffer, 0, to - from).allMatch(number -> number == 0);
      failures += fits ? 0 : 1;
    }
    return failures;
  }

  @Override
  public final String toString() {
    return toList().toString();
  }

  /** Returns scalars whose first parts lie a step apart, and whose own parts a stride apart. */
  protected final List<T> scalars(double[] numbers, int step, int stride) {
    int count = numbers.length / parts;
    List<T> result = new ArrayList<>(count);
    for (int j = 0; j < count; j++) {
      result.add(scalar(numbers, j * step, stride));
    }
    return result;
  }

  private void each(WorkerPool.Range kernel) {
    Chunks.each(space.threads(), size(), kernel);
  }

  /** Runs a kernel that yields this many sums. */
  protected final double[] sum(int width, Chunks.Summing kernel) {
    return Chunks.sum(space.threads(), size(), width, kernel);
  }

  /** Returns the storage of a vector of this size. */
  protected final A operand(Vector<T> v) {
    checkArgument(v.size() == size(), "vector sizes differ: %s and %s", size(), v.size());
    return space.entries(v);
  }

  /** Returns views of the real parts, and of any imaginary parts. */
  protected abstract List<Plane<?>> planes();
}
