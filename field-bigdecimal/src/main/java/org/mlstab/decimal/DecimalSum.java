package org.mlstab.decimal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;

/** The correctly rounded sum of any decimals, at a cost that wide exponent gaps do not raise. */
final class DecimalSum {
  private DecimalSum() {}

  /** Returns the exact sum, rounded once. */
  static BigDecimal round(List<BigDecimal> terms, MathContext context) {
    if (context.getPrecision() == 0) {
      return terms.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }
    List<BigDecimal> sorted =
        terms.stream()
            .filter(term -> term.signum() != 0)
            .sorted(Comparator.comparingLong(DecimalSum::top).reversed())
            .toList();
    // Fewer than 10¹⁰ terms cannot carry across a gap this wide.
    long gap = context.getPrecision() + 12L;
    BigDecimal leading = BigDecimal.ZERO;
    BigDecimal cluster = BigDecimal.ZERO;
    for (BigDecimal term : sorted) {
      if (cluster.signum() != 0 && top(term) < -(long) cluster.scale() - gap) {
        if (leading.signum() != 0) {
          break;
        }
        leading = cluster;
        cluster = BigDecimal.ZERO;
      }
      cluster = cluster.signum() == 0 ? term : cluster.add(term);
    }
    // Beyond a gap only the sign matters, and BigDecimal's rounded addition uses no more.
    BigDecimal sum = leading.signum() == 0 ? cluster.round(context) : leading.add(cluster, context);
    return sum.signum() == 0 ? BigDecimal.ZERO : sum;
  }

  /** Returns the least k with |value| &lt; 10ᵏ. */
  private static long top(BigDecimal value) {
    return (long) value.precision() - value.scale();
  }
}
