package org.mlstab.complex;

import static com.google.common.base.Preconditions.checkArgument;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.core.Sum;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.complex.doubles.ComplexSpace;
import org.mlstab.complex.doubles.InterleavedOperator;
import org.mlstab.complex.doubles.Parts;
import org.mlstab.kernel.DecimalText;
import org.mlstab.kernel.array.ArraySpace;

/**
 * Complex numbers with IEEE double parts. The unit round-off is that of one part, 2⁻⁵³; a complex
 * product is within √5 of those units in norm, and a quotient within about 6. Vectors keep their
 * real and imaginary parts in two {@code double[]}. Immutable and thread-safe.
 */
public final class ComplexField implements Field<Complex> {
  private static final ComplexField DEFAULT = new ComplexField(Kernels.SIMD, 1);
  private static final Magnitude UNIT_ROUNDOFF = Magnitude.of(0x1p-53);

  private final Kernels kernels;
  private final int threads;

  private ComplexField(Kernels kernels, int threads) {
    this.kernels = kernels;
    this.threads = threads;
  }

  /** Returns the field, on the fastest kernels available and one thread. */
  public static ComplexField get() {
    return DEFAULT;
  }

  /** Returns a vector with a copy of the entries re₀, im₀, re₁, im₁, … */
  public Vector<Complex> vector(double... interleaved) {
    checkArgument(
        interleaved.length % 2 == 0, "%s numbers do not make pairs of parts", interleaved.length);
    Vector<Complex> result = space(interleaved.length / 2).zeros();
    ComplexSpace.write(result, parts -> parts.readInterleaved(interleaved));
    return result;
  }

  /**
   * Returns a vector that lives in two given arrays, of real and of imaginary parts, so that each
   * sees changes to the other.
   */
  public Vector<Complex> wrap(double[] re, double[] im) {
    checkArgument(
        re.length == im.length,
        "%s real parts do not match %s imaginary ones",
        re.length,
        im.length);
    checkArgument(re != im, "the real and imaginary parts need an array each");
    return new ComplexSpace(this, re.length, kernels == Kernels.SIMD, threads)
        .wrap(new Parts(re, im));
  }

  /**
   * Returns the real parts of the entries that this process holds. This is the array that the
   * vector lives in, and a copy only if it has other storage, as on the reference kernels.
   */
  public double[] realParts(Vector<Complex> vector) {
    return ComplexSpace.read(vector.local()).re;
  }

  /** As {@link #realParts}, for the imaginary parts. */
  public double[] imaginaryParts(Vector<Complex> vector) {
    return ComplexSpace.read(vector.local()).im;
  }

  /** Returns a copy of the entries that this process holds, as re₀, im₀, re₁, im₁, … */
  public double[] toArray(Vector<Complex> vector) {
    double[] interleaved = new double[2 * vector.size()];
    ComplexSpace.read(vector.local()).writeInterleaved(interleaved);
    return interleaved;
  }

  /**
   * Returns the operator for a routine on interleaved arrays {@code (x, y)} that overwrites y with
   * A·x. Each product copies its input and output once, through buffers that are reused.
   */
  public LinearOperator<Complex> operator(BiConsumer<double[], double[]> product) {
    return new InterleavedOperator(product);
  }

  @Override
  public VectorSpace<Complex> space(int size) {
    return kernels == Kernels.REFERENCE
        ? VectorSpace.reference(this, size)
        : new ComplexSpace(this, size, kernels == Kernels.SIMD, threads);
  }

  @Override
  public ComplexField withKernels(Kernels choice) {
    return new ComplexField(choice, threads);
  }

  @Override
  public ComplexField withThreads(int count) {
    checkArgument(count >= 1, "threads must be at least 1, but is %s", count);
    return new ComplexField(kernels, count);
  }

  /** Doubles and floats on tuned kernels give the tuned complex fields; others, their extension. */
  @Override
  public Field<?> withParts(Field<?> real) {
    if (real.isComplex() || !(real.space(0) instanceof ArraySpace<?, ?, ?> tuned)) {
      return ComplexExtension.of(real);
    }
    return tuned.alike(
        real.unitRoundoff().equals(UNIT_ROUNDOFF) ? DEFAULT : ComplexFloatField.get());
  }

  @Override
  public String name() {
    return "double";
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
    return a.add(b);
  }

  @Override
  public Complex subtract(Complex a, Complex b) {
    return a.subtract(b);
  }

  @Override
  public Complex negate(Complex a) {
    return a.negate();
  }

  @Override
  public Complex multiply(Complex a, Complex b) {
    return a.multiply(b);
  }

  @Override
  public Complex divide(Complex a, Complex b) {
    return a.divide(b);
  }

  @Override
  public Complex scale(Complex a, int power) {
    return Complex.ofCartesian(Math.scalb(a.real(), power), Math.scalb(a.imag(), power));
  }

  /** Accumulates each part in twice the precision and rounds once. */
  @Override
  public Complex sumOfProducts(List<Complex> a, List<Complex> b) {
    Sum re = Sum.create();
    Sum im = Sum.create();
    for (int i = 0; i < a.size(); i++) {
      Complex x = a.get(i);
      Complex y = b.get(i);
      re.addProduct(x.real(), y.real()).addProduct(-x.imag(), y.imag());
      im.addProduct(x.real(), y.imag()).addProduct(x.imag(), y.real());
    }
    return Complex.ofCartesian(re.getAsDouble(), im.getAsDouble());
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
    return Complex.ofCartesian(re.real(), im.real());
  }

  @Override
  public Complex realPart(Complex a) {
    return fromDouble(a.real());
  }

  @Override
  public Complex imaginaryPart(Complex a) {
    return fromDouble(a.imag());
  }

  @Override
  public boolean isZero(Complex a) {
    return a.real() == 0 && a.imag() == 0;
  }

  @Override
  public boolean isFinite(Complex a) {
    return a.isFinite();
  }

  @Override
  public Magnitude magnitude(Complex a) {
    return Magnitude.of(a.real()).hypot(Magnitude.of(a.imag()));
  }

  @Override
  public Magnitude unitRoundoff() {
    return UNIT_ROUNDOFF;
  }

  @Override
  public Complex fromDouble(double value) {
    return Complex.ofCartesian(value, 0);
  }

  @Override
  public double toDouble(Complex a) {
    return a.real();
  }

  @Override
  public Complex parse(String decimal) {
    byte[] text = decimal.getBytes(StandardCharsets.ISO_8859_1);
    return parse(text, 0, text.length);
  }

  @Override
  public Complex parse(byte[] text, int from, int to) {
    DecimalText.check(text, from, to);
    double value = JavaDoubleParser.parseDouble(text, from, to - from);
    if (Double.isInfinite(value)) {
      throw DecimalText.tooLarge(text, from, to, name());
    }
    return fromDouble(value);
  }

  @Override
  public String format(Complex a) {
    return Double.toString(a.real());
  }

  @Override
  public String formatExactly(Complex a) {
    return new BigDecimal(a.real()).toString();
  }

  @Override
  public String toString() {
    return "complex " + name();
  }
}
