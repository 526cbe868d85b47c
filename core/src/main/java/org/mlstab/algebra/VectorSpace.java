package org.mlstab.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.function.IntFunction;

/**
 * Makes the vectors of one field and one size, in one place. Spaces are immutable.
 *
 * <p>A distributed space holds a block of rows in each process. Indices and {@link #size} then
 * refer to the local block, while inner products and norms cover all blocks, so every process must
 * call them together. It overrides {@link #globalSize}, {@link #firstRow}, {@link #isDistributed}
 * and {@link #combine}.
 *
 * @param <T> the scalar type
 */
public interface VectorSpace<T> {
  /**
   * Returns the space that works for any field: object arrays, one rounding per operation, sums
   * from left to right.
   */
  static <T> VectorSpace<T> reference(Field<T> field, int size) {
    checkArgument(size >= 0, "size must not be negative, but is %s", size);
    return new ReferenceSpace<>(field, size);
  }

  /** Returns the scalars. */
  Field<T> field();

  /** Returns how many entries of each vector this process holds. */
  int size();

  /** Returns a new vector of zeros. */
  Vector<T> zeros();

  /** Returns a new vector with these entries. */
  default Vector<T> vector(List<T> entries) {
    checkArgument(entries.size() == size(), "expected %s entries, not %s", size(), entries.size());
    return vector(entries::get);
  }

  /** Returns a new vector whose entry i is {@code entry.apply(i)}. */
  default Vector<T> vector(IntFunction<T> entry) {
    Vector<T> result = zeros();
    for (int i = 0; i < size(); i++) {
      result.set(i, entry.apply(i));
    }
    return result;
  }

  /** Returns a new vector of ones. */
  default Vector<T> ones() {
    Vector<T> result = zeros();
    result.fill(field().one());
    return result;
  }

  /** Returns a new vector with the entries of one from any field, by {@link Field#convert}. */
  default <S> Vector<T> convert(Vector<S> source) {
    checkArgument(source.size() == size(), "expected %s entries, not %s", size(), source.size());
    Field<S> from = source.space().field();
    return vector(i -> field().convert(from, source.get(i)));
  }

  /** Returns the kernels that this space uses, which may be simpler than those asked for. */
  default Kernels kernels() {
    return Kernels.REFERENCE;
  }

  /**
   * Waits until the kernels run at full speed, for about a second the first time. SIMD code is slow
   * until the JVM has compiled it, so the double and complex spaces start on scalar twins that give
   * the same bits, and switch by themselves once there has been enough work. Only benchmarks need
   * to call this.
   */
  default void warmUp() {}

  /** Returns the most threads that one operation uses. */
  default int threads() {
    return 1;
  }

  /** Returns the number of entries over all processes. */
  default long globalSize() {
    return size();
  }

  /** Returns the global index of local entry 0. */
  default long firstRow() {
    return 0;
  }

  /** Returns whether results need {@link #combine}. */
  default boolean isDistributed() {
    return false;
  }

  /**
   * Replaces each process's partial results by the totals, in one global reduction that leaves the
   * same values everywhere.
   *
   * @param sums combined by addition
   * @param norms combined as the root of the sum of squares
   */
  default void combine(List<T> sums, List<Magnitude> norms) {}
}
