package org.mlstab.decimal;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;

/**
 * Decimal floating point: every operation, and every value read or converted, is rounded once by a
 * {@link MathContext}. With d digits the unit round-off is 5·10⁻ᵈ in the modes that round to
 * nearest, and 10¹⁻ᵈ in the others. Exponents reach about ±2·10⁹; beyond them, and on division by
 * zero, operations throw {@link ArithmeticException}.
 *
 * <p>Up to 3,000 digits, vectors keep their digits in primitive arrays, and each sum of products is
 * accumulated exactly and rounded once. They round what is stored in them and drop trailing zeros.
 * {@link Kernels#REFERENCE} rounds every operation instead.
 *
 * <p>{@code BigDecimal.equals} tells 1.0 from 1, so compare results with {@code compareTo}.
 * Immutable and thread-safe.
 */
public final class BigDecimalField implements Field<BigDecimal> {
  private final MathContext context;
  private final Kernels kernels;
  private final Magnitude unitRoundoff;

  private BigDecimalField(MathContext context, Kernels kernels) {
    this.context = context;
    this.kernels = kernels;
    Magnitude step = Decimals.magnitudeOfTenTo(1L - context.getPrecision());
    this.unitRoundoff =
        context.getPrecision() == 0
            ? Magnitude.ZERO
            : switch (context.getRoundingMode()) {
              case HALF_EVEN, HALF_UP, HALF_DOWN -> step.times(0.5);
              default -> step;
            };
  }

  /** Returns the field with this many significant digits, rounding to nearest even. */
  public static BigDecimalField of(int digits) {
    checkArgument(digits >= 1, "digits must be at least 1, but is %s", digits);
    return of(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  /**
   * Returns the field that rounds by this context. Under an unlimited context a quotient with no
   * finite decimal throws {@link ArithmeticException}; {@link RationalField} solves exactly.
   */
  public static BigDecimalField of(MathContext context) {
    return new BigDecimalField(context, Kernels.SCALAR);
  }

  /** Returns the precision and rounding mode. */
  public MathContext context() {
    return context;
  }

  @Override
  public BigDecimalField withKernels(Kernels choice) {
    return new BigDecimalField(context, choice);
  }

  @Override
  public VectorSpace<BigDecimal> space(int size) {
    return kernels != Kernels.REFERENCE && LimbSpace.suits(context, size)
        ? new LimbSpace(this, size)
        : VectorSpace.reference(this, size);
  }

  @Override
  public BigDecimal round(BigDecimal value) {
    return value.round(context);
  }

  @Override
  public String name() {
    return "decimal:" + context.getPrecision();
  }

  @Override
  public BigDecimal zero() {
    return BigDecimal.ZERO;
  }

  @Override
  public BigDecimal one() {
    return BigDecimal.ONE;
  }

  @Override
  public BigDecimal add(BigDecimal a, BigDecimal b) {
    if (isZero(a) || isZero(b)) {
      return plainZero((isZero(a) ? b : a).round(context));
    }
    return plainZero(a.add(b, context));
  }

  @Override
  public BigDecimal negate(BigDecimal a) {
    return a.negate();
  }

  @Override
  public BigDecimal multiply(BigDecimal a, BigDecimal b) {
    return plainZero(a.multiply(b, context));
  }

  @Override
  public BigDecimal divide(BigDecimal a, BigDecimal b) {
    return plainZero(a.divide(b, context));
  }

  /** Accumulates exactly and rounds once. */
  @Override
  public BigDecimal sumOfProducts(List<BigDecimal> a, List<BigDecimal> b) {
    List<BigDecimal> products = new ArrayList<>(a.size());
    for (int i = 0; i < a.size(); i++) {
      products.add(a.get(i).multiply(b.get(i)));
    }
    return DecimalSum.round(products, context);
  }

  @Override
  public int radix() {
    return 10;
  }

  @Override
  public BigDecimal scale(BigDecimal a, int power) {
    return plainZero(a.scaleByPowerOfTen(power));
  }

  @Override
  public boolean isZero(BigDecimal a) {
    return a.signum() == 0;
  }

  @Override
  public boolean isFinite(BigDecimal a) {
    return true;
  }

  @Override
  public Magnitude magnitude(BigDecimal a) {
    return Decimals.magnitude(a);
  }

  @Override
  public Magnitude unitRoundoff() {
    return unitRoundoff;
  }

  @Override
  public BigDecimal fromDouble(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException(value + " does not fit " + name());
    }
    return new BigDecimal(value, context);
  }

  @Override
  public double toDouble(BigDecimal a) {
    return Decimals.toDouble(a);
  }

  @Override
  public BigDecimal parse(String decimal) {
    return plainZero(Decimals.parse(decimal, name()).round(context));
  }

  @Override
  public String format(BigDecimal a) {
    return a.toString();
  }

  @Override
  public <S> BigDecimal convert(Field<S> source, S value) {
    if (value instanceof BigDecimal decimal) {
      return decimal.round(context);
    }
    if (value instanceof BigFraction fraction) {
      return divide(
          new BigDecimal(fraction.getNumerator()), new BigDecimal(fraction.getDenominator()));
    }
    return Field.super.convert(source, value);
  }

  @Override
  public String toString() {
    return name();
  }

  /** A zero's scale would otherwise grow with every product. */
  private static BigDecimal plainZero(BigDecimal value) {
    return value.signum() == 0 ? BigDecimal.ZERO : value;
  }
}
