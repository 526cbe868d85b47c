package org.mlstab.real.doubles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Test;

class KernelSourceTest {
  /**
   * Tests that compare SIMD with scalar kernels after a warm-up would otherwise compare nothing.
   */
  @Test
  void warmingUpHandsOverToTheSimdKernels() {
    // One call waits only briefly, which a loaded machine may outlast.
    for (int call = 0; call < 10; call++) {
      KernelSource.SIMD.warmUp();
    }
    assertThat(KernelSource.SIMD.dense(0)).isInstanceOf(SimdDenseKernels.class);
    assertThat(KernelSource.SCALAR.dense(0)).isExactlyInstanceOf(DenseKernels.class);
    assumeTrue(new SimdSliceKernels().suitsMachine(), "this machine has no four-lane vectors");
    assertThat(KernelSource.SIMD.sliced(0)).isInstanceOf(SimdSliceKernels.class);
  }
}
