package org.mlstab.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlstab.algebra.Field;
import org.mlstab.kernel.array.ArraySpace;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;

/** Tests that compare SIMD with scalar kernels after a warm-up would otherwise compare nothing. */
class SimdTwinsTest {
  @ParameterizedTest
  @MethodSource("org.mlstab.kernel.StorageTest#arrayFields")
  void warmingUpHandsOverToTheSimdKernels(Field<?> field) {
    assumeTrue(Simd.isAvailable(), "this machine has no SIMD kernels");
    ArraySpace<?, ?, ?> space = (ArraySpace<?, ?, ?>) field.space(0);
    // One call waits only briefly, which a loaded machine may outlast.
    for (int call = 0; call < 10; call++) {
      space.warmUp();
    }
    assertThat(space.runsOnlySimd()).isTrue();
  }

  @Test
  void twinsThatNeverTakeOverSaySo() {
    SimdWarmUp<String> twins = new SimdWarmUp<>("scalar", Optional::empty, List::of);
    assertThat(twins.hasFailed()).isFalse();
    twins.await();
    assertThat(twins.hasFailed()).isTrue();
  }
}
