package org.mlstab.testkit.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mlstab.algebra.Magnitude;

/** A Gaussian rational. The oracles' arithmetic shares no code with the fields under test. */
public record Gauss(BigFraction re, BigFraction im) {
  public static final Gauss ZERO = of(0, 0);
  public static final Gauss ONE = of(1, 0);

  public static Gauss of(int re, int im) {
    return new Gauss(BigFraction.of(re), BigFraction.of(im));
  }

  static Gauss of(BigDecimal re, BigDecimal im) {
    return new Gauss(fraction(re), fraction(im));
  }

  Gauss plus(Gauss b) {
    return new Gauss(re.add(b.re), im.add(b.im));
  }

  Gauss minus(Gauss b) {
    return new Gauss(re.subtract(b.re), im.subtract(b.im));
  }

  Gauss negate() {
    return new Gauss(re.negate(), im.negate());
  }

  Gauss conjugate() {
    return new Gauss(re, im.negate());
  }

  Gauss times(Gauss b) {
    return new Gauss(
        re.multiply(b.re).subtract(im.multiply(b.im)), re.multiply(b.im).add(im.multiply(b.re)));
  }

  Gauss over(Gauss b) {
    if (b.isZero()) {
      throw new Undefined("division by zero");
    }
    if (b.im.isZero()) {
      return new Gauss(re.divide(b.re), im.divide(b.re));
    }
    return times(b.conjugate()).over(b.times(b.conjugate()));
  }

  boolean isZero() {
    return re.isZero() && im.isZero();
  }

  Magnitude size() {
    return size(re).hypot(size(im));
  }

  @Override
  public String toString() {
    String imaginary = im.isZero() ? "" : (im.signum() > 0 ? "+" : "") + im + "i";
    return (re + imaginary).replace(" ", "");
  }

  private static Magnitude size(BigFraction value) {
    return size(value.getNumerator()).dividedBy(size(value.getDenominator()));
  }

  private static Magnitude size(BigInteger value) {
    int dropped = Math.max(0, value.bitLength() - Long.SIZE);
    return Magnitude.of(value.shiftRight(dropped).doubleValue(), dropped);
  }

  private static BigFraction fraction(BigDecimal value) {
    BigDecimal plain = value.setScale(Math.max(0, value.scale()));
    return BigFraction.of(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
  }
}
