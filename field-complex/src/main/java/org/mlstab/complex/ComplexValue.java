package org.mlstab.complex;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * The scalar re + i·im of a {@link ComplexExtension}. Two values are equal when their parts are, so
 * equality is numeric wherever that of {@code R} is. Immutable.
 *
 * @param <R> the type of each part
 */
public final class ComplexValue<R> {
  private final R real;
  private final R imaginary;

  private ComplexValue(R real, R imaginary) {
    this.real = requireNonNull(real);
    this.imaginary = requireNonNull(imaginary);
  }

  /** Returns real + i·imaginary, exactly. */
  public static <R> ComplexValue<R> of(R real, R imaginary) {
    return new ComplexValue<>(real, imaginary);
  }

  /** Returns the real part. */
  public R real() {
    return real;
  }

  /** Returns the imaginary part. */
  public R imaginary() {
    return imaginary;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComplexValue<?> that
        && real.equals(that.real)
        && imaginary.equals(that.imaginary);
  }

  @Override
  public int hashCode() {
    return 31 * real.hashCode() + imaginary.hashCode();
  }

  @Override
  public String toString() {
    return "(" + real + ", " + imaginary + ")";
  }
}
