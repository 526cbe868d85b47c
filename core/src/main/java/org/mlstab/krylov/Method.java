package org.mlstab.krylov;

import java.util.Locale;
import org.mlstab.krylov.internal.RecurrenceContext;

/**
 * The ML(n) methods and their classical relatives. All are right-preconditioned. {@link Methods}
 * holds further methods, and {@link KrylovMethod} lets you write your own.
 */
public enum Method implements KrylovMethod {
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

  @Override
  public boolean needsAdjoint() {
    return this == THIRD || this == ML_BICG;
  }

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public <T> Recurrence<T> start(Iteration<T> iteration) {
    return RecurrenceContext.startConstant(this, iteration);
  }

  /** The solver halves the 8 of the ML(n) methods on large systems. */
  @Override
  public int defaultN() {
    return switch (this) {
      case FIRST, SECOND, THIRD, ML_BICG -> 8;
      case BICGSTAB -> 1;
      case GMRES, FOM -> 30;
    };
  }

  @Override
  public int largestN() {
    return this == BICGSTAB ? 1 : 128;
  }

  @Override
  public boolean usesKappa() {
    return this != ML_BICG && this != GMRES && this != FOM;
  }

  @Override
  public Method closestConstant() {
    return this;
  }
}
