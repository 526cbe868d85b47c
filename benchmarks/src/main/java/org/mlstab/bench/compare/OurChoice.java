package org.mlstab.bench.compare;

import java.util.Locale;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solver;

/** A preconditioner of mlstab's, or none named, which leaves the choice to it. */
enum OurChoice {
  AUTO,
  ILU0,
  LU,
  MULTIGRID,
  ILUT,
  NONE;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns the defaults with this choice. */
  Solver solver() {
    Solver defaults = Solver.defaults().tolerance(Measurement.TOLERANCE);
    return switch (this) {
      case AUTO -> defaults;
      case ILU0 -> defaults.preconditioner(Preconditioner.ilu0());
      case LU -> defaults.preconditioner(Preconditioner.lu());
      case MULTIGRID -> defaults.preconditioner(Preconditioner.multigrid());
      case ILUT -> defaults.preconditioner(Preconditioner.ilut());
      case NONE -> defaults.preconditioner(Preconditioner.none());
    };
  }
}
