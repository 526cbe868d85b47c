package org.mlstab.cli.options;

import com.google.common.base.Splitter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.Refusal;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that solve, sequence and study share, and that take one value in all three. */
public final class SolverOptions {
  @Option(
      names = "--rhs",
      paramLabel = "FILE",
      order = 1,
      description =
          "The right-hand side. Without it: from the matrix's own file, a neighbour named NAME_b or NAME_rhs1, or A*1.")
  public @Nullable String rhs;

  @Option(
      names = "--x0",
      paramLabel = "FILE",
      order = 2,
      description =
          "The initial guess; for a sequence, one column in all or one for each system. Default: zero.")
  public @Nullable String x0;

  @Option(names = "--transpose", order = 3, description = "Solve with the transpose of the matrix.")
  public boolean transpose;

  @Option(
      names = "--adjoint",
      order = 4,
      description = "Solve with the conjugate transpose of the matrix.")
  public boolean adjoint;

  @Option(
      names = "--tol",
      paramLabel = "T",
      order = 10,
      description =
          "Stop at ||b - A x|| <= T ||b||. Default: 1e-7 in double, and the same share of the digits in other precisions.")
  @Nullable String tolerance;

  @Option(
      names = "--atol",
      paramLabel = "T",
      order = 11,
      description = "Also stop at ||b - A x|| <= T. Default: 0.")
  public @Nullable String absoluteTolerance;

  @Option(
      names = "--stop",
      paramLabel = "RULE",
      order = 11,
      description =
          "scaled (the default) goes on while the residual with each row scaled to size 1 is far above T; residual stops as soon as ||b - A x|| meets it.")
  String stop = "scaled";

  @Option(
      names = "--error-tol",
      paramLabel = "E",
      order = 11,
      description = "Also go on until the estimated relative error of x is at most E.")
  public @Nullable String errorTolerance;

  @Option(
      names = "--accuracy",
      order = 11,
      description =
          "Estimate the error of x and the condition number of A, for about three more solves.")
  public boolean accuracy;

  @Option(
      names = "--max-iterations",
      paramLabel = "K",
      order = 12,
      description = "The most steps. Default: ten times the order, and at least 10,000.")
  @Nullable Integer maxIterations;

  @Option(
      names = "--max-seconds",
      paramLabel = "S",
      order = 13,
      description = "The most time for each solve, set-up included.")
  @Nullable String maxSeconds;

  @Option(
      names = "--shadows",
      paramLabel = "KIND",
      order = 24,
      description =
          "sparse (default), gaussian, signs, residuals or images; or a file with one shadow per column.")
  @Nullable String shadows;

  @Option(
      names = "--sweep",
      paramLabel = "FORM",
      order = 25,
      description = "block (fast; the default) or chain (the published order of operations).")
  @Nullable String sweep;

  @Option(
      names = "--as-published",
      order = 26,
      description =
          "Runs the method as in the paper, with every repair off. The defaults become the chain sweep, kappa 0 and gaussian shadows.")
  public boolean asPublished;

  @Option(
      names = "--precond",
      paramLabel = "M",
      order = 30,
      description = "auto (the default), none, jacobi, ilu0, ilut, lu or multigrid.")
  String preconditioner = "auto";

  @Option(
      names = "--precond-precision",
      paramLabel = "P",
      order = 30,
      description =
          "Build and apply the preconditioner in this precision, such as single. Default: that of the solve, or a cheaper one that lu, multigrid and auto choose.")
  @Nullable String preconditionerPrecision;

  @Option(
      names = "--overlap",
      paramLabel = "K",
      order = 31,
      description =
          "With --mpi, extend each rank's block by K layers of rows before ilu0, ilut or lu. Default: 0, or what auto chooses.")
  public @Nullable Integer overlap;

  @Option(
      names = "--precond-matrix",
      paramLabel = "FILE",
      order = 31,
      description = "Build the preconditioner from this matrix in place of A.")
  public @Nullable String preconditionerMatrix;

  @Option(
      names = "--memory-budget",
      paramLabel = "MB",
      order = 31,
      description =
          "The most megabytes that auto may spend on stronger preconditioners and a larger n.")
  @Nullable Integer memoryBudget;

  @Option(
      names = "--rounding",
      paramLabel = "MODE",
      order = 41,
      description =
          "For half, bfloat16, single and the binary and fp8 formats: nearest (the default), zero, or stochastic, which follows --seed.")
  public String rounding = "nearest";

  @Option(
      names = "--round-to-double",
      order = 42,
      description =
          "Round the input to double first, so that every wider precision solves the very same system. Default: read its decimals straight into the precision.")
  public boolean roundToDouble;

  @Option(
      names = "--kernels",
      paramLabel = "KIND",
      order = 50,
      description = "simd (the default, where available), scalar or reference.")
  @Nullable String kernels;

  @Option(
      names = "--threads",
      paramLabel = "T",
      order = 51,
      description = "The most threads. Default: 1. The result has the same bits for any count.")
  public int threads = 1;

  @Option(
      names = "--json",
      order = 70,
      description = "Print one JSON object on standard output, and nothing else there.")
  public boolean json;

  @Mixin IlutOptions ilut = new IlutOptions();

  @Mixin MultigridOptions multigrid = new MultigridOptions();

  private enum PreconditionerName {
    AUTO,
    NONE,
    JACOBI,
    ILU0,
    ILUT,
    LU,
    MULTIGRID
  }

  private enum StopRule {
    SCALED,
    RESIDUAL
  }

  public @Nullable Magnitude errorTolerance() {
    return errorTolerance == null ? null : ValueText.magnitude("--error-tol", errorTolerance);
  }

  public Magnitude absoluteTolerance() {
    return absoluteTolerance == null
        ? Magnitude.ZERO
        : ValueText.magnitude("--atol", absoluteTolerance);
  }

  /**
   * Returns the settings, having checked every option that needs no file. The seed is for a
   * preconditioner that rounds stochastically.
   */
  public Solver solver(long seed) {
    Solver solver = unsweptSolver();
    if (shadows != null && shadowFile() == null) {
      solver = solver.shadows(ValueText.choice("--shadows", shadows, Shadows.values()));
    }
    if (sweep != null) {
      solver = solver.sweep(ValueText.choice("--sweep", sweep, Sweep.values()));
    }
    if (preconditionerPrecision != null) {
      solver =
          solver.preconditionerPrecision(
              preconditionerField(
                  Precision.parse("--precond-precision", preconditionerPrecision),
                  rounding(),
                  seed));
    }
    checkParametersUsed(List.of(preconditioner));
    Preconditioner fixed = preconditionerNamed(preconditioner);
    return fixed == null ? solver : solver.preconditioner(fixed);
  }

  /** Returns the settings that take one value in a study, too. */
  Solver unsweptSolver() {
    Refusal.unless(threads >= 1, "--threads must be at least 1, but is " + threads);
    kernels();
    Solver solver = asPublished ? Solver.defaults().asPublished() : Solver.defaults();
    if (tolerance != null) {
      solver = solver.tolerance(ValueText.magnitude("--tol", tolerance));
    }
    solver = solver.absoluteTolerance(absoluteTolerance());
    if (ValueText.choice("--stop", stop, StopRule.values()) == StopRule.RESIDUAL) {
      solver = solver.stopOnResidual();
    }
    Magnitude error = errorTolerance();
    if (error != null) {
      Refusal.unless(!error.isZero(), "--error-tol must be above 0");
      Refusal.unless(
          !asPublished,
          "--error-tol does not work with --as-published, which stops on the residual");
      solver = solver.errorTolerance(error);
    }
    solver = accuracy ? solver.estimateAccuracy() : solver;
    if (maxIterations != null) {
      solver = solver.maxIterations(maxIterations);
    }
    if (maxSeconds != null) {
      double nanos = 1e9 * ValueText.magnitude("--max-seconds", maxSeconds).toDouble();
      solver = solver.maxTime(Duration.ofNanos((long) nanos));
    }
    if (memoryBudget != null) {
      Refusal.unless(
          memoryBudget >= 0, "--memory-budget must be at least 0, but is " + memoryBudget);
      solver = solver.memoryBudget((long) memoryBudget << 20);
    }
    if (overlap != null) {
      Refusal.unless(overlap >= 0, "--overlap must be at least 0, but is " + overlap);
      Refusal.unless(
          Stream.of("none", "jacobi", "multigrid").noneMatch(preconditioner::equalsIgnoreCase),
          "--overlap does not apply to --precond " + preconditioner + ", which has no blocks");
      solver = solver.overlap(overlap);
    }
    return solver;
  }

  /** Returns a warning for each option that was given but can have no effect. */
  public List<String> withoutEffect(boolean mpi) {
    List<String> warnings = new ArrayList<>();
    if (overlap != null && !mpi) {
      warnings.add("--overlap has no effect without 'solve --mpi'");
    }
    if (preconditionerPrecision != null && preconditioner.equalsIgnoreCase("none")) {
      warnings.add("--precond-precision has no effect with --precond none");
    }
    return warnings;
  }

  /** Refuses the parameters of a preconditioner that is not among these. */
  void checkParametersUsed(List<String> names) {
    ilut.checkUsed(names.stream().anyMatch("ilut"::equalsIgnoreCase));
    multigrid.checkUsed(names.stream().anyMatch("multigrid"::equalsIgnoreCase));
  }

  /** Returns null for auto. */
  @Nullable Preconditioner preconditionerNamed(String name) {
    return switch (ValueText.choice("--precond", name, PreconditionerName.values())) {
      case AUTO -> null;
      case NONE -> Preconditioner.none();
      case JACOBI -> Preconditioner.jacobi();
      case ILU0 -> Preconditioner.ilu0();
      case ILUT -> ilut.preconditioner();
      case LU -> Preconditioner.lu();
      case MULTIGRID -> multigrid.preconditioner();
    };
  }

  public boolean fixesPreconditioner() {
    return !preconditioner.equalsIgnoreCase("auto");
  }

  /** Returns the file of shadow vectors, if {@code --shadows} names one. */
  public @Nullable String shadowFile() {
    if (shadows == null
        || Splitter.on(',')
            .trimResults()
            .splitToStream(shadows)
            .allMatch(word -> ValueText.find(word, Shadows.values()).isPresent())) {
      return null;
    }
    Refusal.unless(
        Files.exists(Path.of(shadows)),
        "--shadows must be one of "
            + ValueText.choices(Shadows.values())
            + ", or a file; there is no file '"
            + shadows
            + "'");
    return shadows;
  }

  public Precision.Rounding rounding() {
    return ValueText.choice("--rounding", rounding, Precision.Rounding.values());
  }

  /** Refuses a rounding mode that none of the precisions would use. */
  public void checkRounding(List<Precision> precisions) {
    List<Precision> all = new ArrayList<>(precisions);
    if (preconditionerPrecision != null) {
      all.add(Precision.parse("--precond-precision", preconditionerPrecision));
    }
    checkRounding(rounding(), all);
  }

  static void checkRounding(Precision.Rounding mode, List<Precision> precisions) {
    Refusal.unless(
        mode == Precision.Rounding.NEAREST || precisions.stream().anyMatch(Precision::isSimulated),
        "--rounding "
            + ValueText.label(mode)
            + " needs a simulated precision, such as half, single, binary128 or binary:BITS (binary64 is double)");
  }

  /** Returns the field for a precision, on the kernels and threads that were asked for. */
  public Field<?> field(Precision precision, boolean complex, long seed) {
    return field(precision, complex, rounding(), seed);
  }

  Field<?> field(Precision precision, boolean complex, Precision.Rounding mode, long seed) {
    return onKernels(precision.field(complex, mode, seed));
  }

  Field<?> preconditionerField(Precision precision, Precision.Rounding mode, long seed) {
    return onKernels(precision.forPreconditioner(mode, seed));
  }

  private Field<?> onKernels(Field<?> field) {
    Kernels wanted = kernels();
    return (wanted == null ? field : field.withKernels(wanted)).withThreads(threads);
  }

  private @Nullable Kernels kernels() {
    return kernels == null ? null : ValueText.choice("--kernels", kernels, Kernels.values());
  }
}
