package org.mlstab.decimal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;

/** Rounds doubles into limbs as significand × 2^exponent, each factor being an exact decimal. */
final class DoublesToLimbs {
  /** Enough for 2⁻¹⁰⁷⁵, which has 752 digits. */
  private static final MathContext EXACT = new MathContext(760);

  private static final int FRACTION_BITS = 52;

  private final Map<Integer, Limbs> powers = new HashMap<>();
  private final Limbs significand = new Limbs(EXACT, 1);
  private final LimbSum sum;

  DoublesToLimbs(LimbSum sum) {
    this.sum = sum;
  }

  /** Sets result[i] to a finite double, rounded once. */
  void set(Limbs result, int i, double value) {
    int exponent = Math.getExponent(value) - FRACTION_BITS;
    long whole = (long) Math.scalb(Math.abs(value), -exponent);
    long[] digits = {whole % Limbs.BASE, whole / Limbs.BASE};
    significand.store(0, digits, 0, 1, 0, value < 0 ? -1 : 1);
    sum.addProduct(1, significand, 0, powers.computeIfAbsent(exponent, DoublesToLimbs::twoTo), 0);
    sum.roundInto(result, i);
  }

  private static Limbs twoTo(int exponent) {
    Limbs power = new Limbs(EXACT, 1);
    power.set(0, new BigDecimal(exponent < 0 ? "0.5" : "2").pow(Math.abs(exponent)));
    return power;
  }
}
