package org.mlstab.real;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.DecimalText;
import org.mlstab.real.dd.ExactSum;
import org.mlstab.real.dd.PairSpace;

/**
 * Double-double: about 31 digits as the sum of two doubles, with the range of a double. Operations
 * are not correctly rounded, but are within a unit round-off of 2⁻¹⁰³. Below 2⁻⁹⁶⁹ the low part
 * underflows and precision falls. Vectors live in a high and a low {@code double[]}; the SIMD and
 * scalar kernels give the same bits. Immutable and thread-safe.
 */
public final class DoubleDoubleField implements Field<DD> {
  private static final DoubleDoubleField DEFAULT = new DoubleDoubleField(Kernels.SIMD);
  private static final Magnitude UNIT_ROUNDOFF = Magnitude.of(0x1p-103);
  private static final int SURE_DIGITS = 31;

  private final Kernels kernels;

  private DoubleDoubleField(Kernels kernels) {
    this.kernels = kernels;
  }

  /** Returns the field, on the fastest kernels available. */
  public static DoubleDoubleField get() {
    return DEFAULT;
  }

  @Override
  public DoubleDoubleField withKernels(Kernels choice) {
    return new DoubleDoubleField(choice);
  }

  @Override
  public VectorSpace<DD> space(int size) {
    return kernels == Kernels.REFERENCE
        ? VectorSpace.reference(this, size)
        : new PairSpace(this, size, kernels);
  }

  @Override
  public String name() {
    return "double-double";
  }

  @Override
  public DD zero() {
    return DD.ZERO;
  }

  @Override
  public DD one() {
    return DD.ONE;
  }

  @Override
  public DD add(DD a, DD b) {
    return a.add(b);
  }

  @Override
  public DD subtract(DD a, DD b) {
    return a.subtract(b);
  }

  @Override
  public DD negate(DD a) {
    return a.negate();
  }

  @Override
  public DD multiply(DD a, DD b) {
    DD product = a.multiply(b);
    // DD splits its operands, which overflows above 2⁹⁹⁶ even where the result would not.
    return product.isFinite()
        ? product
        : scale(nearOne(a).multiply(nearOne(b)), exponent(a) + exponent(b));
  }

  @Override
  public DD divide(DD a, DD b) {
    return scale(nearOne(a).divide(nearOne(b)), exponent(a) - exponent(b));
  }

  @Override
  public DD scale(DD a, int power) {
    return DD.ofSum(Math.scalb(a.hi(), power), Math.scalb(a.lo(), power));
  }

  /** Accumulates exactly and rounds once. A sum that is not zero never underflows to zero. */
  @Override
  public DD sumOfProducts(List<DD> a, List<DD> b) {
    ExactSum sum = new ExactSum();
    for (int i = 0; i < a.size(); i++) {
      DD x = a.get(i);
      DD y = b.get(i);
      sum.add(x.hi(), x.lo(), y.hi(), y.lo());
    }
    return sum.takeDoubleDouble();
  }

  @Override
  public boolean isZero(DD a) {
    return a.hi() == 0;
  }

  @Override
  public boolean isFinite(DD a) {
    return a.isFinite();
  }

  @Override
  public Magnitude magnitude(DD a) {
    return Magnitude.of(a.doubleValue());
  }

  @Override
  public Magnitude unitRoundoff() {
    return UNIT_ROUNDOFF;
  }

  @Override
  public DD fromDouble(double value) {
    return DD.of(value);
  }

  @Override
  public double toDouble(DD a) {
    return a.doubleValue();
  }

  @Override
  public DD parse(String decimal) {
    double hi = nearestDouble(decimal);
    if (hi == 0) {
      return DD.ZERO;
    }
    BigDecimal rest = new BigDecimal(decimal).subtract(new BigDecimal(hi));
    return DD.ofSum(hi, nearestDouble(rest.toString()));
  }

  /**
   * Writes 31 digits if they read back exactly, else as many as the gap between the parts needs.
   */
  @Override
  public String format(DD a) {
    if (!a.isFinite()) {
      return Double.toString(a.doubleValue());
    }
    BigDecimal exact = a.bigDecimalValue();
    int gap = Math.getExponent(a.hi()) - Math.getExponent(a.lo());
    for (int digits : new int[] {SURE_DIGITS, 19 + (int) (gap * Math.log10(2))}) {
      BigDecimal rounded = exact.round(new MathContext(digits)).stripTrailingZeros();
      if (exact.precision() > digits && parse(rounded.toString()).equals(a)) {
        return rounded.toString();
      }
    }
    return exact.toString();
  }

  @Override
  public String formatExactly(DD a) {
    return a.bigDecimalValue().toString();
  }

  @Override
  public <S> DD convert(Field<S> source, S value) {
    return value instanceof DD same ? same : Field.super.convert(source, value);
  }

  @Override
  public String toString() {
    return name();
  }

  private double nearestDouble(String decimal) {
    byte[] text = decimal.getBytes(StandardCharsets.ISO_8859_1);
    DecimalText.check(text, 0, text.length);
    double value = JavaDoubleParser.parseDouble(text);
    if (Double.isInfinite(value)) {
      throw DecimalText.tooLarge(text, 0, text.length, name());
    }
    return value;
  }

  private DD nearOne(DD a) {
    return scale(a, -exponent(a));
  }

  private static int exponent(DD a) {
    return Math.getExponent(a.hi());
  }
}
