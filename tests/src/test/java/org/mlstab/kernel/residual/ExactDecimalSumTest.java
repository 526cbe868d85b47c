package org.mlstab.kernel.residual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.kernel.residual.ExactDecimalSum.Decimal;

class ExactDecimalSumTest {
  @Test
  void whatIsLeftAfterAnyCancellationIsExact() {
    Random random = new Random(1);
    ExactDecimalSum sum = new ExactDecimalSum();
    for (int trial = 0; trial < 300; trial++) {
      BigDecimal total = BigDecimal.ZERO;
      for (int k = random.nextInt(6); k >= 0; k--) {
        BigDecimal a = draw(random);
        BigDecimal b = draw(random);
        sum.add(1, new Decimal(a.toString()), new Decimal(b.toPlainString()));
        total = total.add(a.multiply(b));
      }
      BigDecimal rest =
          trial % 10 == 0 ? BigDecimal.ZERO : draw(random).movePointLeft(random.nextInt(400));
      sum.add(-1, new Decimal(total.subtract(rest).toString()), Decimal.ONE);
      assertThat(sum.take().in(BigDecimalField.of(30))).isCloseTo(rest, withinPercentage(1e-12));
    }
  }

  private static BigDecimal draw(Random random) {
    BigDecimal size =
        new BigDecimal(new BigInteger(1 + random.nextInt(200), random), random.nextInt(120) - 60);
    return random.nextBoolean() ? size : size.negate();
  }
}
