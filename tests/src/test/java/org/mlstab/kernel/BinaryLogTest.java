package org.mlstab.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class BinaryLogTest {
  @Test
  void logarithmsAndPowersAreCloseOverTheWholeRange() {
    Random random = new Random(1);
    for (int exponent = -1070; exponent < 1024; exponent++) {
      double x = Math.scalb(1 + random.nextDouble(), exponent);
      double log = BinaryLog.of(-x);
      assertThat(log).isCloseTo(Math.log(x) / Math.log(2), within(0x1p-10));
      assertThat(BinaryLog.of(Math.scalb(1.0, exponent))).isEqualTo(exponent);
      assertThat(BinaryLog.ofHypot(x, -x)).isCloseTo(log + 0.5, within(0x1p-9));
      assertThat(BinaryLog.ofHypot(0, x)).isEqualTo(log);
      if (exponent < 0 && exponent >= Double.MIN_EXPONENT) {
        assertThat(BinaryLog.power(log) / x).isCloseTo(1, within(0x1p-10));
      }
    }
    assertThat(BinaryLog.power(BinaryLog.of(0))).isZero();
  }
}
