package org.mlstab.algebra;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mutable vector with bulk operations. Operands must have the same size and the same kind of
 * storage, and may be this vector itself unless stated. Vectors may be read from many threads, but
 * written from one only.
 *
 * <p>With unit round-off u, a sum of k products is within about k·u·Σ|terms| of the exact one. Only
 * the first three methods are required; the defaults round each operation, left to right.
 *
 * @param <T> the scalar type
 */
public interface Vector<T> {
  /** Returns the space that made this vector. */
  VectorSpace<T> space();

  /** Returns an entry, counting from 0. */
  T get(int index);

  /** Sets an entry, counting from 0. */
  void set(int index, T value);

  /** Returns how many entries this process holds. */
  default int size() {
    return space().size();
  }

  /** Returns a view of the entries that this process holds: this vector, unless distributed. */
  default Vector<T> local() {
    return this;
  }

  /** Returns an independent copy. */
  default Vector<T> copy() {
    Vector<T> result = space().zeros();
    result.copyFrom(this);
    return result;
  }

  /** Returns a copy of the entries. */
  default List<T> toList() {
    return IntStream.range(0, size()).mapToObj(this::get).toList();
  }

  /** Sets every entry to one value. */
  default void fill(T value) {
    for (int i = 0; i < size(); i++) {
      set(i, value);
    }
  }

  /** Sets this = source. The source may use any storage. */
  default void copyFrom(Vector<T> source) {
    checkSize(source);
    copyRange(0, source, 0, size());
  }

  /** Copies {@code length} entries of another vector, of any size and storage, to {@code at}. */
  default void copyRange(int at, Vector<T> source, int from, int length) {
    for (int i = 0; i < length; i++) {
      set(at + i, source.get(from + i));
    }
  }

  /** Sets this[i] = source[indices[i]], from another vector of any size. */
  default void gather(Vector<T> source, int[] indices) {
    for (int i = 0; i < size(); i++) {
      set(i, source.get(indices[i]));
    }
  }

  /** Sets this[i] = a[i]·b[i]. */
  default void setProducts(Vector<T> a, Vector<T> b) {
    checkSize(a);
    checkSize(b);
    Field<T> field = space().field();
    for (int i = 0; i < size(); i++) {
      set(i, field.multiply(a.get(i), b.get(i)));
    }
  }

  /** Conjugates every entry. */
  default void conjugate() {
    Field<T> field = space().field();
    for (int i = 0; field.isComplex() && i < size(); i++) {
      set(i, field.conjugate(get(i)));
    }
  }

  /** Sets this = α·this. */
  default void scale(T alpha) {
    combine(null, List.of(alpha), List.of(this));
  }

  /** Sets this += α·v. */
  default void addScaled(T alpha, Vector<T> v) {
    combine(this, List.of(alpha), List.of(v));
  }

  /** Sets this −= α·v. */
  default void subtractScaled(T alpha, Vector<T> v) {
    addScaled(space().field().negate(alpha), v);
  }

  /** Sets this = base + Σ coefficientⱼ·vectorⱼ in one pass; a null base counts as zero. */
  default void combine(@Nullable Vector<T> base, List<T> coefficients, List<Vector<T>> vectors) {
    checkArgument(coefficients.size() == vectors.size(), "expected one coefficient per vector");
    vectors.forEach(this::checkSize);
    checkSize(base == null ? this : base);
    Field<T> field = space().field();
    for (int i = 0; i < size(); i++) {
      T sum = base == null ? field.zero() : base.get(i);
      for (int j = 0; j < vectors.size(); j++) {
        sum = field.add(sum, field.multiply(coefficients.get(j), vectors.get(j).get(i)));
      }
      set(i, sum);
    }
  }

  /** Returns ⟨this, v⟩ = Σ conj(this[i])·v[i]: the first argument is conjugated. */
  default T dot(Vector<T> v) {
    checkSize(v);
    Field<T> field = space().field();
    T sum = field.zero();
    for (int i = 0; i < size(); i++) {
      sum = field.add(sum, field.multiply(field.conjugate(get(i)), v.get(i)));
    }
    return sum;
  }

  /** Returns ⟨test, this⟩ for each test vector, in one pass where the space can. */
  default List<T> project(List<Vector<T>> tests) {
    return tests.stream().map(test -> test.dot(this)).toList();
  }

  /**
   * Returns the Euclidean norm, within size·2⁻⁵² relative whatever the field, without overflow or
   * underflow. It is finite exactly when every entry is.
   */
  default Magnitude norm() {
    Field<T> field = space().field();
    Magnitude squares = Magnitude.ZERO;
    for (int i = 0; i < size(); i++) {
      Magnitude entry = field.magnitude(get(i));
      squares = squares.plus(entry.times(entry));
    }
    return squares.sqrt();
  }

  private void checkSize(Vector<T> other) {
    checkArgument(other.size() == size(), "vector sizes differ: %s and %s", size(), other.size());
  }
}
