package org.mlstab.kernel.spi;

import java.util.List;
import java.util.Optional;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;

/**
 * Makes the {@linkplain Panel panels} of one precision, and moves a field's vectors in and out of
 * them. {@link SparseKernels#panels} gives a space's own, or else the reference ones.
 */
public interface PanelKernels<T> {
  /** What {@link #logSizes} adds for a factor of 2. */
  int LOG_UNIT = 8;

  /** What {@link #logSizes} gives for zero. Other results lie within a sixteenth of it from 0. */
  int LOG_ZERO = -(1 << 30);

  /** Returns the name of the panels' precision. */
  String precision();

  /** Returns the unit round-off of the panels' arithmetic. */
  Magnitude unitRoundoff();

  /** Returns about how many bytes one entry takes. */
  int entryBytes();

  /** Returns the order of magnitude of the multiply-adds that large products do in a second. */
  double multiplyAddsPerSecond();

  /** Returns kernels for the same vectors whose panels are faster and less precise, if any. */
  default Optional<PanelKernels<T>> cheaper() {
    return Optional.empty();
  }

  /** Announces work, so that kernels which need compiling can be ready for it. */
  default void expect(double multiplyAdds) {}

  /** Returns a panel of zeros. */
  Panel zeros(int size);

  /** Returns an entry of a panel. */
  T get(Panel panel, int index);

  /** Sets an entry of a panel to a real value. */
  void set(Panel panel, int index, Magnitude value);

  /** Returns {@link Panel#logSize} times {@link #LOG_UNIT} for every entry of a finite vector. */
  int[] logSizes(Vector<T> values);

  /**
   * Sets panel[i·w + v] = sourceᵥ[j]·radix^(powers[j] − shiftᵥ), or its conjugate, for i =
   * places[j]. The panel has w entries for each place, at least one per vector. The places are a
   * permutation.
   *
   * @return the shifts, which bring the largest entry of each vector near 1
   */
  int[] load(Panel panel, List<Vector<T>> sources, int[] places, int[] powers, boolean conjugate);

  /** Sets targetᵥ[j] = panel[i·w + v]·radix^(powers[j] + shiftᵥ), or its conjugate, likewise. */
  void store(
      Panel panel,
      List<Vector<T>> targets,
      int[] places,
      int[] powers,
      int[] shifts,
      boolean conjugate);
}
