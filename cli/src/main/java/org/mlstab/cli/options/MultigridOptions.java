package org.mlstab.cli.options;

import org.jspecify.annotations.Nullable;
import org.mlstab.cli.Refusal;
import org.mlstab.precond.Multigrid;
import org.mlstab.precond.Preconditioner;
import picocli.CommandLine.Option;

/** What {@code --precond multigrid} may be told. */
public final class MultigridOptions {
  @Option(
      names = "--block-size",
      paramLabel = "B",
      order = 32,
      description = "For multigrid: each node has this many consecutive unknowns. Default: 1.")
  @Nullable Integer blockSize;

  @Option(
      names = "--complex-shift",
      paramLabel = "BETA",
      order = 32,
      description = "For multigrid on waves: coarsen A with this much added damping, usually 0.5.")
  @Nullable String shift;

  /** Refuses these options unless multigrid was chosen. */
  void checkUsed(boolean chosen) {
    Refusal.unless(chosen || blockSize == null, "--block-size needs --precond multigrid");
    Refusal.unless(chosen || shift == null, "--complex-shift needs --precond multigrid");
  }

  Multigrid preconditioner() {
    Multigrid multigrid = Preconditioner.multigrid();
    if (blockSize != null) {
      Refusal.unless(blockSize >= 1, "--block-size must be at least 1, but is " + blockSize);
      multigrid = multigrid.blockSize(blockSize);
    }
    return shift == null
        ? multigrid
        : multigrid.complexShift(ValueText.magnitude("--complex-shift", shift).toDouble());
  }
}
