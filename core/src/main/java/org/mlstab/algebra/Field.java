package org.mlstab.algebra;

import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Arithmetic on scalars of type {@code T}. Implementing the abstract methods is enough to run every
 * solver and preconditioner, on the {@linkplain VectorSpace#reference reference space}.
 *
 * <p>Scalars are immutable. Each real operation has a relative error of at most {@link
 * #unitRoundoff}, barring overflow and underflow, unless the field states otherwise. Fields are
 * safe to share between threads unless they state otherwise. A complex field also overrides {@link
 * #isComplex}, {@link #conjugate}, {@link #complex}, {@link #realPart} and {@link #imaginaryPart}.
 *
 * @param <T> the scalar type
 */
public interface Field<T> {
  /** Returns the name of the precision, such as {@code double} or {@code decimal:50}. */
  String name();

  /** Returns 0. */
  T zero();

  /** Returns 1. */
  T one();

  /** Returns a + b. */
  T add(T a, T b);

  /** Returns −a, exactly. */
  T negate(T a);

  /** Returns a·b. */
  T multiply(T a, T b);

  /** Returns a/b. A zero b may give a non-finite value or an {@link ArithmeticException}. */
  T divide(T a, T b);

  /** Returns |a| to about 15 digits; zero only for 0, and non-finite only for a non-finite a. */
  Magnitude magnitude(T a);

  /** Returns the bound on the relative error of one operation: zero for an exact field. */
  Magnitude unitRoundoff();

  /** Returns the real scalar nearest to a finite double. */
  T fromDouble(double value);

  /**
   * Returns the real scalar nearest to a decimal such as {@code -1.5e-3}, rounding once.
   *
   * @throws NumberFormatException if the text is not a decimal
   * @throws ArithmeticException if the value is too large for the field
   */
  T parse(String decimal);

  /**
   * Returns the real part as a decimal that {@link #parse} reads back to the same value. A field
   * whose values have no finite decimal states how many digits it writes.
   */
  String format(T a);

  /** As {@link #parse(String)}, for ASCII text in a buffer, from inclusive to exclusive. */
  default T parse(byte[] text, int from, int to) {
    return parse(new String(text, from, to - from, StandardCharsets.ISO_8859_1));
  }

  /**
   * Returns the scalar of this field nearest to any value of its type. Vectors store values through
   * this. Only a field whose type has more digits or range than its scalars overrides it.
   *
   * @throws ArithmeticException if the value is finite but too large for the field
   */
  default T round(T value) {
    return value;
  }

  /** Returns the exact decimal value of the real part, where that differs from {@link #format}. */
  default String formatExactly(T a) {
    return format(a);
  }

  /**
   * Returns the real part as text that {@link #decode} reads back to an equal value, for sending to
   * another process. Only a field whose values have no finite decimal overrides the two.
   */
  default String encode(T a) {
    return format(a);
  }

  /** Returns the real scalar that {@link #encode} wrote. */
  default T decode(String text) {
    return parse(text);
  }

  /** Returns the double nearest to the real part. */
  default double toDouble(T a) {
    return Double.parseDouble(formatExactly(a));
  }

  /** Returns a − b. */
  default T subtract(T a, T b) {
    return add(a, negate(b));
  }

  /** Returns whether a is 0. */
  default boolean isZero(T a) {
    return magnitude(a).isZero();
  }

  /** Returns whether a is neither infinite nor NaN. */
  default boolean isFinite(T a) {
    return magnitude(a).isFinite();
  }

  /** Returns whether scalars have an imaginary part. */
  default boolean isComplex() {
    return false;
  }

  /** Returns the complex conjugate. */
  default T conjugate(T a) {
    return a;
  }

  /**
   * Returns re + i·im for two real scalars.
   *
   * @throws ArithmeticException if the field is real and im is not zero
   */
  default T complex(T re, T im) {
    if (!isZero(im)) {
      throw new ArithmeticException("a complex value does not fit the real field " + name());
    }
    return re;
  }

  /** Returns the real part, as a scalar of this field. */
  default T realPart(T a) {
    return a;
  }

  /** Returns the imaginary part, as a real scalar of this field. */
  default T imaginaryPart(T a) {
    return zero();
  }

  /**
   * Returns a field that is real or complex as this one is, with its parts in a given real field.
   *
   * @throws IllegalArgumentException if this field is complex and knows no such field
   */
  default Field<?> withParts(Field<?> real) {
    if (isComplex()) {
      throw new IllegalArgumentException(
          "the system is complex, so it needs a complex field, not the real " + real.name());
    }
    return real;
  }

  /** Returns the base whose powers scale a value without rounding it. */
  default int radix() {
    return 2;
  }

  /** Returns a·radix^power: exact, barring overflow and underflow. */
  default T scale(T a, int power) {
    T factor = one();
    T square = fromDouble(radix());
    for (long rest = Math.abs((long) power); rest > 0; rest >>= 1) {
      factor = (rest & 1) == 0 ? factor : multiply(factor, square);
      square = rest == 1 ? square : multiply(square, square);
    }
    return power < 0 ? divide(a, factor) : multiply(a, factor);
  }

  /**
   * Returns Σ aᵢ·bᵢ as accurately as the field can. True residuals are computed with it, so a field
   * that accumulates in twice its precision or more cannot be misled by its own round-off. The
   * default rounds each operation.
   */
  default T sumOfProducts(List<T> a, List<T> b) {
    T sum = zero();
    for (int i = 0; i < a.size(); i++) {
      sum = add(sum, multiply(a.get(i), b.get(i)));
    }
    return sum;
  }

  /**
   * Returns the scalar nearest to a finite value of another field, rounding each part once.
   *
   * @throws ArithmeticException if the value is too large, or is complex and this field is real
   */
  default <S> T convert(Field<S> source, S value) {
    T re = convertRealPart(source, value);
    return source.isComplex()
        ? complex(re, convertRealPart(source, source.imaginaryPart(value)))
        : re;
  }

  private <S> T convertRealPart(Field<S> source, S value) {
    // A normal double is an exact go-between if it holds the source's bits or has exactly ours.
    int sourceBits = source.significandBits();
    if ((sourceBits > 0 && sourceBits <= 53) || significandBits() == 53) {
      double near = source.toDouble(value);
      // 54 bits that round toward zero have the unit round-off of a double, too.
      if ((Math.abs(near) > Double.MIN_NORMAL
              && Double.isFinite(near)
              && (sourceBits != 53
                  || significandBits() == 53
                  || source.fromDouble(near).equals(source.realPart(value))))
          || source.isZero(source.realPart(value))) {
        T rounded = fromDouble(near);
        if (isFinite(rounded)) {
          return rounded;
        }
      }
    }
    return parse(source.formatExactly(value));
  }

  /** Returns p if this field is binary with unit round-off 2⁻ᵖ, else 0. */
  private int significandBits() {
    Magnitude roundoff = unitRoundoff();
    return radix() == 2 && roundoff.significand() == 1 ? (int) -roundoff.exponent() : 0;
  }

  /**
   * Runs work, such as a monitor's, so that it changes no later result of this field. Only a field
   * with state overrides this: one that rounds at random rewinds its stream afterwards.
   */
  default void runAside(Runnable work) {
    work.run();
  }

  /** Returns the space of vectors with this many entries, on this field's kernels. */
  default VectorSpace<T> space(int size) {
    return VectorSpace.reference(this, size);
  }

  /**
   * Returns the same arithmetic with spaces that run on the given kernels, or on the next simpler
   * ones available; {@link VectorSpace#kernels} tells which. Fields start with the fastest.
   */
  default Field<T> withKernels(Kernels kernels) {
    return this;
  }

  /**
   * Returns the same arithmetic with spaces that use up to this many threads; {@link
   * VectorSpace#threads} tells how many. Results have the same bits for any count. Fields start
   * with one.
   */
  default Field<T> withThreads(int threads) {
    return this;
  }
}
