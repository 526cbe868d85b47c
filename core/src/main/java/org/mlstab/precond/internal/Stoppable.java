package org.mlstab.precond.internal;

import java.util.function.BooleanSupplier;
import org.mlstab.precond.Preconditioner;

/** A recipe whose factorisation may take so long that a solve's limits must reach into it. */
public interface Stoppable {
  /** Returns this recipe, failing as soon as the test is true. */
  Preconditioner stoppedBy(BooleanSupplier stop);

  /** Returns {@link #stoppedBy} for a recipe that offers it, and any other as it is. */
  static Preconditioner limited(Preconditioner recipe, BooleanSupplier stop) {
    return recipe instanceof Stoppable own ? own.stoppedBy(stop) : recipe;
  }
}
