package org.mlstab.adapters;

import java.math.BigDecimal;
import java.util.List;
import org.hipparchus.CalculusFieldElement;
import org.hipparchus.util.MathArrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.real.DoubleField;

/** A binary Hipparchus field. Decimals go in and out as sums of doubles. */
class RealScalars<T extends CalculusFieldElement<T>> implements Field<T> {
  /** A sum of doubles holds no more bits than these. */
  private static final int MOST_BITS = 1000;

  private final org.hipparchus.Field<T> field;
  private final Magnitude unitRoundoff;

  RealScalars(org.hipparchus.Field<T> field) {
    this(field, roundoffOf(field.getOne()));
  }

  RealScalars(org.hipparchus.Field<T> field, Magnitude unitRoundoff) {
    this.field = field;
    this.unitRoundoff = unitRoundoff;
  }

  /** Returns the largest 2⁻ᵖ that is lost when it is added to 1. */
  private static <T extends CalculusFieldElement<T>> Magnitude roundoffOf(T one) {
    int bits = 1;
    while (bits < MOST_BITS && one.add(one.scalb(-bits)).subtract(one).getReal() != 0) {
      bits++;
    }
    return Magnitude.of(1, -bits);
  }

  @Override
  public String name() {
    return "hipparchus:" + field.getRuntimeClass().getSimpleName();
  }

  @Override
  public T zero() {
    return field.getZero();
  }

  @Override
  public T one() {
    return field.getOne();
  }

  @Override
  public T add(T a, T b) {
    return a.add(b);
  }

  @Override
  public T negate(T a) {
    return a.negate();
  }

  @Override
  public T multiply(T a, T b) {
    return a.multiply(b);
  }

  @Override
  public T divide(T a, T b) {
    return a.divide(b);
  }

  @Override
  public T scale(T a, int power) {
    return a.scalb(power);
  }

  @Override
  public T sumOfProducts(List<T> a, List<T> b) {
    return a.isEmpty() ? zero() : zero().linearCombination(array(a), array(b));
  }

  private T[] array(List<T> values) {
    return values.toArray(MathArrays.buildArray(field, values.size()));
  }

  @Override
  public Magnitude magnitude(T a) {
    return Magnitude.of(a.getReal());
  }

  @Override
  public Magnitude unitRoundoff() {
    return unitRoundoff;
  }

  @Override
  public T fromDouble(double value) {
    return zero().newInstance(value);
  }

  @Override
  public T parse(String decimal) {
    double leading = DoubleField.get().parse(decimal);
    T sum = fromDouble(leading);
    if (leading != 0 && unitRoundoff.isBelow(DoubleField.get().unitRoundoff())) {
      BigDecimal rest = new BigDecimal(decimal).subtract(new BigDecimal(leading));
      for (double part = rest.doubleValue(); part != 0; part = rest.doubleValue()) {
        sum = sum.add(fromDouble(part));
        rest = rest.subtract(new BigDecimal(part));
      }
    }
    return sum;
  }

  @Override
  public String format(T a) {
    if (!isFinite(a)) {
      return Double.toString(a.getReal());
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (T rest = a; rest.getReal() != 0; rest = rest.subtract(fromDouble(rest.getReal()))) {
      sum = sum.add(new BigDecimal(rest.getReal()));
    }
    return sum.toString();
  }
}
