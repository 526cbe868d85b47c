package org.mlstab.krylov.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.krylov.internal.Reduction;
import org.mlstab.krylov.internal.shadows.Projection;
import org.mlstab.krylov.internal.shadows.ShadowVectors;
import org.mlstab.krylov.internal.shadows.StoredShadows;
import org.mlstab.real.DoubleField;

/** The contract of both sweeps. The tests are unit vectors, so that products are entries. */
class DirectionSweepTest {
  private static final DoubleField REAL = DoubleField.get();
  private static final VectorSpace<Double> SPACE = REAL.space(3);

  private final ShadowVectors<Double> tests =
      new StoredShadows<>(new Reduction<>(SPACE), List.of(of(1, 0, 0), of(0, 1, 0), of(0, 0, 1)));
  private final List<Vector<Double>> along = List.of(of(2, 1, 1), of(0, 4, 2));

  static Stream<DirectionSweep<Double>> sweeps() {
    return Stream.of(new BlockSweep<>(REAL, 3), new ChainSweep<>(REAL, 3));
  }

  @ParameterizedTest
  @MethodSource("sweeps")
  void aSweepIntoAnotherVectorLeavesItsSourceAlone(DirectionSweep<Double> slots) {
    Projection<Double> z = watched(slots);
    Vector<Double> out = SPACE.ones();
    assertThat(slots.sweep(z, 1, 1, along, out)).isEmpty();
    assertThat(out.toList()).containsExactly(2.0, 5.0, 7.0);
    assertThat(slots.sweep(z, 0, 2, along, out)).containsExactly(-1.0, -1.0);
    assertThat(out.toList()).containsExactly(0.0, 0.0, 4.0);
    assertThat(z.vector.toList()).containsExactly(2.0, 5.0, 7.0);
  }

  @ParameterizedTest
  @MethodSource("sweeps")
  void laterProductsFollowTheVector(DirectionSweep<Double> slots) {
    Projection<Double> z = watched(slots);
    assertThat(z.get(2)).isEqualTo(7);
    slots.sweep(z, 0, 1, along, z.vector);
    assertThat(z.vector.toList()).containsExactly(0.0, 4.0, 6.0);
    assertThat(z.get(2)).isEqualTo(6);
    z.vector.subtractScaled(1.0, along.get(1));
    slots.subtracted(z, 1.0, 1);
    assertThat(z.get(2)).isEqualTo(4);
  }

  /** Fills two slots, and returns the products of a third vector. */
  private Projection<Double> watched(DirectionSweep<Double> slots) {
    for (int s = 0; s < along.size(); s++) {
      slots.refill(s, slots.watch(tests, along.get(s), 0, 3));
    }
    return slots.watch(tests, of(2, 5, 7), 0, 3);
  }

  private static Vector<Double> of(double... entries) {
    return SPACE.vector(i -> entries[i]);
  }
}
