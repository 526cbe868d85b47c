package org.mlstab.complex;

import static com.google.common.base.Preconditions.checkArgument;

import ch.randelshofer.fastdoubleparser.JavaFloatParser;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.complex.floats.ComplexFloatSpace;
import org.mlstab.kernel.DecimalText;

/**
 * Complex numbers whose parts are floats, with unit round-off 2⁻²⁴. A scalar operation is done in
 * double, and each part then rounded. Vectors keep their real and imaginary parts in two {@code
 * float[]}. Immutable and thread-safe.
 */
public final class ComplexFloatField implements Field<Complex> {
  private static final ComplexFloatField DEFAULT = new ComplexFloatField(Kernels.SIMD, 1);
  private static final Magnitude UNIT_ROUNDOFF = Magnitude.of(0x1p-24);
  private static final ComplexField WIDE = ComplexField.get();

  private final Kernels kernels;
  private final int threads;

  private ComplexFloatField(Kernels kernels, int threads) {
    this.kernels = kernels;
    this.threads = threads;
  }

  /** Returns the field, on the fastest kernels available and one thread. */
  public static ComplexFloatField get() {
    return DEFAULT;
  }

  @Override
  public VectorSpace<Complex> space(int size) {
    return kernels == Kernels.REFERENCE
        ? VectorSpace.reference(this, size)
        : new ComplexFloatSpace(this, size, kernels == Kernels.SIMD, threads);
  }

  @Override
  public ComplexFloatField withKernels(Kernels choice) {
    return new ComplexFloatField(choice, threads);
  }

  @Override
  public ComplexFloatField withThreads(int count) {
    checkArgument(count >= 1, "threads must be at least 1, but is %s", count);
    return new ComplexFloatField(kernels, count);
  }

  @Override
  public Field<?> withParts(Field<?> real) {
    return WIDE.withParts(real);
  }

  @Override
  public String name() {
    return "single";
  }

  @Override
  public Complex zero() {
    return Complex.ZERO;
  }

  @Override
  public Complex one() {
    return Complex.ONE;
  }

  @Override
  public Complex add(Complex a, Complex b) {
    return rounded(a.add(b));
  }

  @Override
  public Complex negate(Complex a) {
    return a.negate();
  }

  @Override
  public Complex multiply(Complex a, Complex b) {
    return rounded(a.multiply(b));
  }

  @Override
  public Complex divide(Complex a, Complex b) {
    return rounded(a.divide(b));
  }

  @Override
  public Complex scale(Complex a, int power) {
    return rounded(WIDE.scale(a, power));
  }

  /** Accumulates each part in more than twice the precision. */
  @Override
  public Complex sumOfProducts(List<Complex> a, List<Complex> b) {
    return rounded(WIDE.sumOfProducts(a, b));
  }

  @Override
  public boolean isComplex() {
    return true;
  }

  @Override
  public Complex conjugate(Complex a) {
    return a.conj();
  }

  @Override
  public Complex complex(Complex re, Complex im) {
    return WIDE.complex(re, im);
  }

  @Override
  public Complex realPart(Complex a) {
    return WIDE.realPart(a);
  }

  @Override
  public Complex imaginaryPart(Complex a) {
    return WIDE.imaginaryPart(a);
  }

  @Override
  public boolean isZero(Complex a) {
    return WIDE.isZero(a);
  }

  @Override
  public boolean isFinite(Complex a) {
    return a.isFinite();
  }

  @Override
  public Magnitude magnitude(Complex a) {
    return WIDE.magnitude(a);
  }

  @Override
  public Magnitude unitRoundoff() {
    return UNIT_ROUNDOFF;
  }

  @Override
  public Complex fromDouble(double value) {
    return Complex.ofCartesian((float) value, 0);
  }

  @Override
  public Complex round(Complex value) {
    Complex near = rounded(value);
    if (value.isFinite() && !near.isFinite()) {
      throw new ArithmeticException(value + " is too large for " + name());
    }
    return near;
  }

  @Override
  public double toDouble(Complex a) {
    return a.real();
  }

  @Override
  public Complex parse(String decimal) {
    byte[] text = decimal.getBytes(StandardCharsets.ISO_8859_1);
    DecimalText.check(text, 0, text.length);
    float value = JavaFloatParser.parseFloat(text);
    if (Float.isInfinite(value)) {
      throw DecimalText.tooLarge(text, 0, text.length, name());
    }
    return fromDouble(value);
  }

  @Override
  public String format(Complex a) {
    return Float.toString((float) a.real());
  }

  @Override
  public String formatExactly(Complex a) {
    return WIDE.formatExactly(a);
  }

  @Override
  public String toString() {
    return "complex " + name();
  }

  private static Complex rounded(Complex a) {
    return Complex.ofCartesian((float) a.real(), (float) a.imag());
  }
}
