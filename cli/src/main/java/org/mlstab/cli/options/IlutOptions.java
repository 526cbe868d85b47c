package org.mlstab.cli.options;

import org.jspecify.annotations.Nullable;
import org.mlstab.cli.Refusal;
import org.mlstab.precond.Preconditioner;
import picocli.CommandLine.Option;

/** What {@code --precond ilut} may be told. */
public final class IlutOptions {
  @Option(
      names = "--drop-tolerance",
      paramLabel = "T",
      order = 32,
      description =
          "For ilut: drop entries below this share of their row's largest. Default: 1e-4.")
  @Nullable String dropTolerance;

  @Option(
      names = "--fill",
      paramLabel = "F",
      order = 32,
      description = "For ilut: keep at most F times the entries of A, or inf. Default: 20.")
  @Nullable String fill;

  /** Refuses these options unless ilut was chosen. */
  void checkUsed(boolean chosen) {
    Refusal.unless(chosen || dropTolerance == null, "--drop-tolerance needs --precond ilut");
    Refusal.unless(chosen || fill == null, "--fill needs --precond ilut");
  }

  /** Returns {@link Preconditioner#ilut()} with these two parameters. */
  Preconditioner preconditioner() {
    double drop =
        dropTolerance == null
            ? 1e-4
            : ValueText.magnitude("--drop-tolerance", dropTolerance).toDouble();
    Refusal.unless(drop <= 1, "--drop-tolerance must be at most 1, but is " + dropTolerance);
    double most = 20;
    if (fill != null) {
      most =
          fill.equalsIgnoreCase("inf")
              ? Double.POSITIVE_INFINITY
              : ValueText.magnitude("--fill", fill).toDouble();
    }
    Refusal.unless(most >= 1, "--fill must be at least 1, but is " + fill);
    return Preconditioner.ilut(drop, most).reordered().matched(10);
  }
}
