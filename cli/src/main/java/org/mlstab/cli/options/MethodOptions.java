package org.mlstab.cli.options;

import org.jspecify.annotations.Nullable;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Option;

/** The options that take one value in solve and sequence, and a list in study. */
public final class MethodOptions {
  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 20,
      description =
          "first, second (the default) or third: the ML(n)BiCGStab algorithms; or ml-bicg, bicgstab,"
              + " bicgstab-l, gpbicg, tfqmr, gmres, fgmres, fom; or cg for Hermitian and cocr for"
              + " complex symmetric systems.")
  @Nullable String method;

  @Option(
      names = "-n",
      paramLabel = "N",
      order = 21,
      description =
          "The number of shadow vectors, the l of bicgstab-l, or the restart length of gmres, fgmres and fom.")
  public @Nullable Integer n;

  @Option(
      names = "--kappa",
      paramLabel = "K",
      order = 22,
      description = "The cosine, from 0 to 1, below which the minimising step is lengthened.")
  @Nullable String kappa;

  @Option(
      names = "--seed",
      paramLabel = "S",
      order = 23,
      description = "The seed of the random shadows. Default: 0.")
  public long seed;

  @Option(
      names = "--precision",
      paramLabel = "P",
      order = 40,
      description =
          "One of " + Precision.CHOICES + ". Default: double. Complex whenever any input is.")
  public String precision = "double";

  public Precision precision() {
    return Precision.parse("--precision", precision);
  }

  public Solver applyTo(Solver base) {
    Solver solver = base.seed(seed);
    if (method != null) {
      solver = solver.method(ValueText.methodNamed("--method", method));
    }
    if (n != null) {
      solver = solver.n(n);
    }
    return kappa == null ? solver : solver.kappa(ValueText.magnitude("--kappa", kappa).toDouble());
  }
}
