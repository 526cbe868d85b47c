package org.mlstab.kernel.parallel;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;

/** Values that are the same in every process, so that all decide alike. All must call together. */
public final class Agreement {
  private Agreement() {}

  /** Returns whether a condition holds in any process. */
  public static boolean any(VectorSpace<?> space, boolean condition) {
    return sum(space, condition ? 1 : 0) > 0;
  }

  /** Returns the sum of one non-negative number from each process. */
  public static <T> double sum(VectorSpace<T> space, double share) {
    if (!space.isDistributed()) {
      return share;
    }
    List<Magnitude> roots = new ArrayList<>(List.of(Magnitude.of(share).sqrt()));
    space.combine(new ArrayList<>(), roots);
    return roots.get(0).times(roots.get(0)).toDouble();
  }
}
