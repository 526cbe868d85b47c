package org.mlstab.precond.internal.multigrid;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Vector;

/**
 * What the user may tell multigrid.
 *
 * @param blockSize how many consecutive unknowns make a node
 * @param nearNullVectors this process's part of each, in any field; or none
 * @param shift β of the complex shift, or 0
 */
public record MultigridSettings(int blockSize, List<Vector<?>> nearNullVectors, double shift) {
  /** Those that suit a scalar problem. */
  public static final MultigridSettings DEFAULT = new MultigridSettings(1, List.of(), 0);

  /** Returns the name, with what differs from the default. */
  public String description() {
    List<String> given = new ArrayList<>();
    if (blockSize > 1) {
      given.add("block size " + blockSize);
    }
    if (!nearNullVectors.isEmpty()) {
      given.add("near-null vectors " + nearNullVectors.size());
    }
    if (shift > 0) {
      given.add("complex shift " + shift);
    }
    return given.isEmpty() ? "multigrid" : "multigrid(" + String.join(", ", given) + ")";
  }
}
