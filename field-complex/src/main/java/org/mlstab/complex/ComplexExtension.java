package org.mlstab.complex;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Scaling;

/**
 * Complex numbers whose parts come from any real field: complex double-double, complex decimals,
 * Gaussian rationals. The name and the unit round-off u are those of the base. In norm, a product
 * is within 2√2·u and a quotient within about 6·u; a quotient overflows only if its value does.
 * Thread-safe if the base is.
 *
 * @param <R> the scalar type of the base
 */
public final class ComplexExtension<R> implements Field<ComplexValue<R>> {
  private final Field<R> base;
  private final ComplexValue<R> zero;
  private final ComplexValue<R> one;

  private ComplexExtension(Field<R> base) {
    this.base = base;
    this.zero = ComplexValue.of(base.zero(), base.zero());
    this.one = ComplexValue.of(base.one(), base.zero());
  }

  /** Returns the extension of a real field. For doubles, {@link ComplexField} is faster. */
  public static <R> ComplexExtension<R> of(Field<R> base) {
    checkArgument(!base.isComplex(), "the base must be a real field, but is %s", base);
    return new ComplexExtension<>(base);
  }

  /** Returns the field of the parts. */
  public Field<R> base() {
    return base;
  }

  @Override
  public ComplexExtension<R> withKernels(Kernels choice) {
    return of(base.withKernels(choice));
  }

  @Override
  public ComplexExtension<R> withThreads(int count) {
    return of(base.withThreads(count));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Spares an allocation for almost every value.
  public ComplexValue<R> round(ComplexValue<R> value) {
    R re = base.round(value.real());
    R im = base.round(value.imaginary());
    return re == value.real() && im == value.imaginary() ? value : ComplexValue.of(re, im);
  }

  @Override
  public Field<?> withParts(Field<?> real) {
    return ComplexField.get().withParts(real);
  }

  /** Where the base has a tuned space, a vector is two of its vectors and runs on its kernels. */
  @Override
  public VectorSpace<ComplexValue<R>> space(int size) {
    VectorSpace<R> parts = base.space(size);
    return parts.kernels() == Kernels.REFERENCE
        ? VectorSpace.reference(this, size)
        : new SplitSpace<>(this, parts);
  }

  @Override
  public void runAside(Runnable work) {
    base.runAside(work);
  }

  @Override
  public String name() {
    return base.name();
  }

  @Override
  public ComplexValue<R> zero() {
    return zero;
  }

  @Override
  public ComplexValue<R> one() {
    return one;
  }

  @Override
  public ComplexValue<R> add(ComplexValue<R> a, ComplexValue<R> b) {
    return ComplexValue.of(base.add(a.real(), b.real()), base.add(a.imaginary(), b.imaginary()));
  }

  @Override
  public ComplexValue<R> subtract(ComplexValue<R> a, ComplexValue<R> b) {
    return ComplexValue.of(
        base.subtract(a.real(), b.real()), base.subtract(a.imaginary(), b.imaginary()));
  }

  @Override
  public ComplexValue<R> negate(ComplexValue<R> a) {
    return ComplexValue.of(base.negate(a.real()), base.negate(a.imaginary()));
  }

  @Override
  public ComplexValue<R> multiply(ComplexValue<R> a, ComplexValue<R> b) {
    return ComplexValue.of(
        base.subtract(
            base.multiply(a.real(), b.real()), base.multiply(a.imaginary(), b.imaginary())),
        base.add(base.multiply(a.real(), b.imaginary()), base.multiply(a.imaginary(), b.real())));
  }

  @Override
  public ComplexValue<R> divide(ComplexValue<R> a, ComplexValue<R> b) {
    if (base.isZero(b.imaginary())) {
      return divideByReal(a, b.real());
    }
    // a·conj(b)/|b|², with both operands first scaled to about 1 so that nothing leaves the range.
    boolean exact = base.unitRoundoff().isZero();
    int powerA = exact ? 0 : Scaling.power(base, magnitude(a));
    int powerB = exact ? 0 : Scaling.power(base, magnitude(b));
    ComplexValue<R> y = scale(b, -powerB);
    R square =
        base.add(base.multiply(y.real(), y.real()), base.multiply(y.imaginary(), y.imaginary()));
    return scale(divideByReal(multiply(scale(a, -powerA), conjugate(y)), square), powerA - powerB);
  }

  private ComplexValue<R> divideByReal(ComplexValue<R> a, R b) {
    return ComplexValue.of(base.divide(a.real(), b), base.divide(a.imaginary(), b));
  }

  /** Each part is one {@code sumOfProducts} of the base. */
  @Override
  public ComplexValue<R> sumOfProducts(List<ComplexValue<R>> a, List<ComplexValue<R>> b) {
    List<R> left = new ArrayList<>(2 * a.size());
    List<R> forReal = new ArrayList<>(2 * a.size());
    List<R> forImaginary = new ArrayList<>(2 * a.size());
    for (int i = 0; i < a.size(); i++) {
      ComplexValue<R> x = a.get(i);
      ComplexValue<R> y = b.get(i);
      left.add(x.real());
      forReal.add(y.real());
      forImaginary.add(y.imaginary());
      if (!base.isZero(x.imaginary())) {
        left.add(x.imaginary());
        forReal.add(base.negate(y.imaginary()));
        forImaginary.add(y.real());
      }
    }
    return ComplexValue.of(
        base.sumOfProducts(left, forReal), base.sumOfProducts(left, forImaginary));
  }

  @Override
  public int radix() {
    return base.radix();
  }

  @Override
  public ComplexValue<R> scale(ComplexValue<R> a, int power) {
    return ComplexValue.of(base.scale(a.real(), power), base.scale(a.imaginary(), power));
  }

  @Override
  public boolean isComplex() {
    return true;
  }

  @Override
  public ComplexValue<R> conjugate(ComplexValue<R> a) {
    return ComplexValue.of(a.real(), base.negate(a.imaginary()));
  }

  @Override
  public ComplexValue<R> complex(ComplexValue<R> re, ComplexValue<R> im) {
    return ComplexValue.of(re.real(), im.real());
  }

  @Override
  public ComplexValue<R> realPart(ComplexValue<R> a) {
    return embed(a.real());
  }

  @Override
  public ComplexValue<R> imaginaryPart(ComplexValue<R> a) {
    return embed(a.imaginary());
  }

  @Override
  public boolean isZero(ComplexValue<R> a) {
    return base.isZero(a.real()) && base.isZero(a.imaginary());
  }

  @Override
  public boolean isFinite(ComplexValue<R> a) {
    return base.isFinite(a.real()) && base.isFinite(a.imaginary());
  }

  @Override
  public Magnitude magnitude(ComplexValue<R> a) {
    return base.magnitude(a.real()).hypot(base.magnitude(a.imaginary()));
  }

  @Override
  public Magnitude unitRoundoff() {
    return base.unitRoundoff();
  }

  @Override
  public ComplexValue<R> fromDouble(double value) {
    return embed(base.fromDouble(value));
  }

  @Override
  public double toDouble(ComplexValue<R> a) {
    return base.toDouble(a.real());
  }

  @Override
  public ComplexValue<R> parse(String decimal) {
    return embed(base.parse(decimal));
  }

  @Override
  public ComplexValue<R> parse(byte[] text, int from, int to) {
    return embed(base.parse(text, from, to));
  }

  @Override
  public String format(ComplexValue<R> a) {
    return base.format(a.real());
  }

  @Override
  public String encode(ComplexValue<R> a) {
    return base.encode(a.real());
  }

  @Override
  public ComplexValue<R> decode(String text) {
    return embed(base.decode(text));
  }

  @Override
  public String formatExactly(ComplexValue<R> a) {
    return base.formatExactly(a.real());
  }

  @Override
  public <S> ComplexValue<R> convert(Field<S> source, S value) {
    if (source instanceof ComplexExtension<?> extension) {
      return convertParts(extension.base, (ComplexValue<?>) value);
    }
    return ComplexValue.of(
        base.convert(source, source.realPart(value)),
        source.isComplex() ? base.convert(source, source.imaginaryPart(value)) : base.zero());
  }

  @SuppressWarnings("unchecked") // The value belongs to the extension of this source.
  private <Q> ComplexValue<R> convertParts(Field<Q> source, ComplexValue<?> value) {
    return ComplexValue.of(
        base.convert(source, (Q) value.real()), base.convert(source, (Q) value.imaginary()));
  }

  @Override
  public String toString() {
    return "complex " + name();
  }

  private ComplexValue<R> embed(R real) {
    return ComplexValue.of(real, base.zero());
  }
}
