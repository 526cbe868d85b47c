package org.mlstab.adapters;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.mlstab.algebra.Magnitude;

/** Hipparchus's decimals, whose digits come in groups of four and whose range passes a double's. */
final class DfpScalars extends RealScalars<Dfp> {
  private static final int GROUP = 4;

  private final DfpField field;

  DfpScalars(DfpField field) {
    // The leading group may hold one digit, and the field's rounding mode may be directed.
    super(field, Magnitude.powerOfTen(-GROUP * (field.getRadixDigits() - 1L)));
    this.field = field;
  }

  @Override
  public String name() {
    return "hipparchus:Dfp:" + GROUP * field.getRadixDigits();
  }

  @Override
  public int radix() {
    return Dfp.RADIX;
  }

  @Override
  public Dfp scale(Dfp a, int power) {
    return a.multiply(a.power10K(power));
  }

  @Override
  public Dfp sumOfProducts(List<Dfp> a, List<Dfp> b) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < a.size(); i++) {
      if (!isFinite(a.get(i)) || !isFinite(b.get(i))) {
        return super.sumOfProducts(a, b);
      }
      sum = sum.add(exact(a.get(i)).multiply(exact(b.get(i))));
    }
    return nearest(sum);
  }

  @Override
  public boolean isZero(Dfp a) {
    return isFinite(a) && a.isZero();
  }

  @Override
  public boolean isFinite(Dfp a) {
    return !a.isNaN() && !a.isInfinite();
  }

  @Override
  public Magnitude magnitude(Dfp a) {
    return isFinite(a) ? Magnitude.parse(exact(a).abs().toString()) : Magnitude.of(Double.NaN);
  }

  @Override
  public Dfp fromDouble(double value) {
    return Double.isFinite(value) ? nearest(new BigDecimal(value)) : field.newDfp(value);
  }

  @Override
  public Dfp parse(String decimal) {
    Dfp value = nearest(new BigDecimal(decimal));
    if (!isFinite(value)) {
      throw new ArithmeticException(decimal + " is too large for " + name());
    }
    return value;
  }

  @Override
  public String format(Dfp a) {
    return isFinite(a) ? exact(a).stripTrailingZeros().toString() : a.toString();
  }

  private static BigDecimal exact(Dfp a) {
    return new BigDecimal(a.toString());
  }

  /** Rounds once, at the group boundary where the field would. */
  private Dfp nearest(BigDecimal value) {
    long groups = Math.floorDiv((long) value.precision() - value.scale() - 1, GROUP) + 1;
    if (value.signum() == 0 || groups < Dfp.MIN_EXP) {
      return zero();
    }
    if (groups > Dfp.MAX_EXP) {
      return field.newDfp((byte) value.signum(), Dfp.INFINITE);
    }
    BigDecimal fraction =
        value
            .scaleByPowerOfTen(-GROUP * (int) groups)
            .setScale(GROUP * field.getRadixDigits(), RoundingMode.HALF_EVEN);
    return scale(field.newDfp(fraction.toPlainString()), (int) groups);
  }
}
