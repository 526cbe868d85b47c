package org.mlstab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Kernels;
import org.mlstab.real.DoubleField;

/** CI also runs this with {@code -XX:-UseFMA}. */
class FmaTest {
  @Test
  void theProbeAndTheReportAgreeWithTheJvmsFlag() {
    HotSpotDiagnosticMXBean jvm =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    boolean flag = Boolean.parseBoolean(jvm.getVMOption("UseFMA").getValue());
    assertThat(Fma.IN_HARDWARE).isEqualTo(flag);
    assertThat(DoubleField.get().space(1).kernels())
        .isEqualTo(flag ? Kernels.SIMD : Kernels.SCALAR);
  }

  @Test
  void aProductsErrorIsExactUpToOverflow() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      int exponent = random.nextInt(-400, Double.MAX_EXPONENT);
      double a = Math.scalb(1 + random.nextDouble(), exponent);
      double b = Math.scalb(random.nextDouble() - 0.5, -random.nextInt(400));
      assertThat(Fma.exactProductPlus(a, b, -(a * b))).isEqualTo(Math.fma(a, b, -(a * b)));
    }
  }
}
