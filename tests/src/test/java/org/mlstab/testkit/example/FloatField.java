package org.mlstab.testkit.example;

import java.math.BigDecimal;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;

/** Java's float. */
public final class FloatField implements Field<Float> {
  @Override
  public String name() {
    return "float";
  }

  @Override
  public Float zero() {
    return 0f;
  }

  @Override
  public Float one() {
    return 1f;
  }

  @Override
  public Float add(Float a, Float b) {
    return a + b;
  }

  @Override
  public Float negate(Float a) {
    return -a;
  }

  @Override
  public Float multiply(Float a, Float b) {
    return a * b;
  }

  @Override
  public Float divide(Float a, Float b) {
    return a / b;
  }

  @Override
  public Magnitude magnitude(Float a) {
    return Magnitude.of(a);
  }

  @Override
  public Magnitude unitRoundoff() {
    return Magnitude.of(0x1p-24);
  }

  @Override
  public Float fromDouble(double value) {
    return (float) value;
  }

  @Override
  public Float parse(String decimal) {
    // Float.parseFloat alone would accept NaN, 0x1p3 and 1.5f.
    float value = Float.parseFloat(new BigDecimal(decimal).toString());
    if (Float.isInfinite(value)) {
      throw new ArithmeticException(decimal + " is too large for a float");
    }
    return value;
  }

  @Override
  public String format(Float a) {
    return new BigDecimal(a).toString();
  }
}
