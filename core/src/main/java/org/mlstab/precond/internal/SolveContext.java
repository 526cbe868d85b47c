package org.mlstab.precond.internal;

import org.mlstab.precond.BuildContext;

/** What a solve tells this library's own preconditioners, beyond the public context. */
public interface SolveContext extends BuildContext {
  /** Returns whether the result must not depend on earlier matrices with the same pattern. */
  boolean isIndependent();

  /** As {@link #isIndependent()}, for any context. */
  static boolean isIndependent(BuildContext context) {
    return context instanceof SolveContext own && own.isIndependent();
  }
}
