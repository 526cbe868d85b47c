package org.mlstab.bench.compare;

import java.util.Locale;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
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
    return this == AUTO ? defaults : defaults.preconditioner(byName(label()));
  }

  static Preconditioner byName(String name) {
    try {
      return (Preconditioner) Preconditioner.class.getMethod(name).invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new PreconditionerException("there is no preconditioner " + name);
    }
  }
}
