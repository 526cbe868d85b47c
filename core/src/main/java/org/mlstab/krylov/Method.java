package org.mlstab.krylov;

import java.util.Locale;

/** A Krylov method. All are right-preconditioned. Later releases may add constants. */
public enum Method {
  /** The first ML(n)BiCGStab algorithm, which minimises at the start of each cycle of n steps. */
  FIRST,
  /** The second ML(n)BiCGStab algorithm: the cheapest, with the residuals of IDR(n). */
  SECOND,
  /** ML(n)BiCGStabt: the iterates of the second algorithm, computed with the adjoint. */
  THIRD,
  /** ML(n)BiCG, from which the three algorithms derive. Needs the adjoint at every step. */
  ML_BICG,
  /** Van der Vorst's BiCGStab. It ignores n. */
  BICGSTAB,
  /** GMRES, restarted every n steps. */
  GMRES,
  /** The full orthogonalisation method, restarted every n steps. */
  FOM;

  /** Returns whether the operator and the preconditioner must have an adjoint. */
  public boolean needsAdjoint() {
    return this == THIRD || this == ML_BICG;
  }

  /** Returns the spelling on the command line, such as {@code ml-bicg}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
