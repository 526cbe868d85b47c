package org.mlstab.cli.command;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.chart.HistoryChart;
import org.mlstab.cli.input.Inputs;
import org.mlstab.cli.input.Launch;
import org.mlstab.cli.input.LoadedSystem;
import org.mlstab.cli.input.MatrixSource;
import org.mlstab.cli.input.MpiPlacement;
import org.mlstab.cli.input.Placement;
import org.mlstab.cli.options.ColumnsOption;
import org.mlstab.cli.options.MethodOptions;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.options.ValueText;
import org.mlstab.cli.output.Advice;
import org.mlstab.cli.output.HistoryFile;
import org.mlstab.cli.output.Outputs;
import org.mlstab.cli.output.SolveReport;
import org.mlstab.cli.output.Terminal;
import org.mlstab.krylov.Status;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Refinement;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Solves A x = b, and checks the answer by recomputing b - A x.")
public final class SolveCommand extends Subcommand {
  /** A collection empties the caches, which would weigh on every run of a tiny system. */
  private static final Duration BETWEEN_COLLECTIONS = Duration.ofMillis(10);

  @Parameters(paramLabel = "MATRIX", description = MatrixSource.HELP)
  String matrix = "";

  @Mixin SolverOptions options = new SolverOptions();
  @Mixin ColumnsOption columns = new ColumnsOption();
  @Mixin MethodOptions choice = new MethodOptions();

  @Option(
      names = "--refine-in",
      paramLabel = "P",
      order = 43,
      description =
          "Solve for corrections in this faster precision, such as double, and keep x and the residual in --precision.")
  @Nullable String refineIn;

  @Option(
      names = "--repeat",
      paramLabel = "R",
      order = 52,
      description = "Run R times, with nothing cached between runs, and report the fastest.")
  int repeat = 1;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 60,
      description =
          "Write x, converged or not: as doubles in .npy, .npz or .mat, or else as Matrix Market with all its digits.")
  @Nullable String out;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      order = 61,
      description = "Write the residual of each step as CSV.")
  @Nullable String history;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      order = 62,
      description = "Draw the residual of each step, as .png or .svg.")
  @Nullable String plot;

  @Option(
      names = MpiPlacement.OPTION,
      order = 53,
      description = "Share the rows among the ranks that mpirun or srun started.")
  boolean mpi;

  @Override
  boolean usesMpi() {
    return mpi;
  }

  @Override
  int run(Terminal terminal, Placement placement) {
    Solver solver = choice.applyTo(options.solver(choice.seed));
    Precision precision = choice.precision();
    options.checkRounding(
        refineIn == null ? List.of(precision) : List.of(precision, fastPrecision()));
    Refusal.unless(repeat >= 1, "--repeat must be at least 1, but is " + repeat);
    if (mpi) {
      checkFitsMpi(placement);
    }
    options.withoutEffect(mpi).forEach(terminal::warn);
    Inputs inputs =
        new Inputs(matrix, Inputs.Shared.open(options, columns.meaning(), terminal), terminal);
    if (mpi) {
      checkInputsFitMpi(inputs, terminal, placement);
    }
    Outputs outputs = outputs(inputs, terminal, placement.speaks());
    heapEstimate = inputs.heapEstimate(precision, choice.n);

    if (inputs.guessCount() > 1) {
      terminal.explain("Starting from column 1 of the " + inputs.guessCount() + " in --x0.");
    }

    Job<?> job = load(inputs, terminal, placement);
    SolveReport<?> fastest;
    try {
      fastest = job.solve(solver);
    } catch (ArithmeticException e) {
      // Exact numbers outgrew their limit. There is no x, but a script still gets its object.
      if (options.json) {
        terminal.print(
            SolveReport.withoutAnswer(
                    Status.LIMIT.label(), Failures.describe(e, 0), matrix, precision)
                .toString());
      }
      throw e;
    }
    Duration sinceCollection = fastest.time();
    for (int run = 1; run < repeat && fastest.solution().status() != Status.CANCELLED; run++) {
      if (options.rounding() == Precision.Rounding.STOCHASTIC) {
        job = load(inputs, terminal, placement); // Every run draws the same random stream.
      }
      // Otherwise a run pays for the garbage of the last, or for growing the heap.
      if (sinceCollection.compareTo(BETWEEN_COLLECTIONS) >= 0) {
        System.gc();
        sinceCollection = Duration.ZERO;
      }
      SolveReport<?> again = job.solve(solver);
      sinceCollection = sinceCollection.plus(again.time());
      if (again.solution().status() == Status.CANCELLED) {
        break;
      }
      // All processes must keep the same run.
      fastest = placement.total(again.time().minus(fastest.time()).toNanos()) < 0 ? again : fastest;
    }
    terminal.interruption().windingUp();
    report(fastest, outputs, terminal, placement);
    return ExitCode.of(fastest.answer().converged());
  }

  private void checkFitsMpi(Placement placement) {
    Refusal.unless(refineIn == null, "--refine-in does not work with --mpi");
    Refusal.unless(
        options.rounding() != Precision.Rounding.STOCHASTIC,
        "--rounding stochastic does not work with --mpi: the ranks would round differently");
    if (placement.processes() > 1) {
      Stream.of(matrix, options.rhs, options.x0, options.shadowFile(), options.preconditionerMatrix)
          .filter(Objects::nonNull)
          .forEach(MpiPlacement::checkShareable);
    }
  }

  private void checkInputsFitMpi(Inputs inputs, Terminal terminal, Placement placement) {
    int order = inputs.matrix().order();
    boolean hasRhs = options.rhs != null || inputs.matrix().rightHandSides().isPresent();
    placement.requireAlike(
        "a %s system of order %s with %s"
            .formatted(
                inputs.isComplex() ? "complex" : "real",
                order,
                hasRhs
                    ? ValueText.count(inputs.rightHandSideCount(), "right-hand side")
                    : "no right-hand side"));
    if (out != null) {
      Launch.ofThisProcess().adviceOnInterruption(order).ifPresent(terminal::explain);
    }
  }

  private Precision fastPrecision() {
    return Precision.parse("--refine-in", requireNonNull(refineIn));
  }

  private Outputs outputs(Inputs inputs, Terminal terminal, boolean writes) {
    Outputs outputs = new Outputs(inputs.files(), options.json, terminal::warn);
    return writes
        ? outputs.add("--out", out).add("--history", history).addPicture("--plot", plot)
        : outputs;
  }

  private Job<?> load(Inputs inputs, Terminal terminal, Placement placement) {
    Field<?> field = options.field(choice.precision(), inputs.isComplex(), choice.seed);
    LoadedSystem<?> system = inputs.load(field, placement);
    // Renumbering changes the iterates, and a generated grid is in a good order already.
    if (mpi && !options.asPublished && inputs.matrix().path().isPresent()) {
      terminal.progress().begin("partitioning");
      system = placement.partitioned(system);
    }
    return new Job<>(system, terminal, placement);
  }

  private <T> void report(
      SolveReport<T> solved, Outputs outputs, Terminal terminal, Placement placement) {
    terminal.progress().begin("writing");
    Vector<T> x = out == null ? solved.solution().x() : placement.collect(solved.solution().x());
    if (placement.speaks()) {
      write(solved, x, outputs);
    }
    terminal.progress().end();
    if (options.json) {
      terminal.print(
          solved
              .json()
              .put("refineIn", refineIn)
              .put("repeat", repeat)
              .put("ranks", placement.processes())
              .put("partitionedByGraph", placement.isPartitionedByGraph())
              .toString());
    } else {
      List<String> lines = solved.summary();
      if (repeat > 1) {
        lines.add(SolveReport.line("", "the fastest of " + repeat + " runs"));
      }
      if (mpi) {
        String rows = placement.isPartitionedByGraph() ? ", rows partitioned by the graph" : "";
        lines.add(SolveReport.line("MPI", ValueText.count(placement.processes(), "rank") + rows));
      }
      if (refineIn != null && solved.solution().attempts().size() == 1) {
        lines.add(
            SolveReport.line("Refined", "by " + solved.solution().attempts().get(0).description()));
      }
      if (out != null) {
        lines.add(SolveReport.line("x", "written to " + out));
      }
      terminal.report(String.join("\n", lines), outputs);
    }
    if (options.json && solved.origin().columns() > 1) {
      terminal.explain(
          "Solved column 1 of "
              + solved.origin().columns()
              + "; 'mlstab sequence' takes them all.");
    }
    solved.solution().warnings().forEach(terminal::warn);
    if (!solved.answer().converged()) {
      terminal.explain(Advice.after(solved, options));
    }
  }

  private <T> void write(SolveReport<T> solved, Vector<T> x, Outputs outputs) {
    Solution<T> solution = solved.solution();
    if (out != null) {
      outputs.writeVectors(out, List.of(x));
    }
    if (history != null) {
      outputs.writeText(history, text -> HistoryFile.write(solution.history(), text));
    }
    if (plot != null) {
      String name = ValueText.method(solution.krylovMethod(), solution.n());
      outputs.writePicture(
          plot,
          List.of(
              HistoryChart.ofSolve(
                  ValueText.shortName(solved.origin().matrix()),
                  name,
                  solution,
                  solved.tolerance())));
    }
  }

  /** The system as read, ready to be solved any number of times. */
  private final class Job<T> {
    private final LoadedSystem<T> system;
    private final Terminal terminal;
    private final Placement placement;

    Job(LoadedSystem<T> system, Terminal terminal, Placement placement) {
      this.system = system;
      this.terminal = terminal;
      this.placement = placement;
    }

    SolveReport<T> solve(Solver solver) {
      terminal.progress().begin("solving");
      Field<T> field = system.a().space().field();
      Problem<T> problem =
          (repeat == 1 ? system : system.copy(placement))
              .firstProblem()
              .monitor(terminal.monitor());
      Field<?> fast =
          refineIn == null ? null : options.field(fastPrecision(), field.isComplex(), choice.seed);
      if (repeat > 1) {
        (fast == null ? field : fast).space(system.a().space().size()).warmUp();
      }
      Solution<T> solution =
          fast == null ? solver.solve(problem) : Refinement.of(solver, fast).solve(problem);
      return new SolveReport<>(
              solution,
              system.origin(),
              0,
              choice.precision(),
              solver.toleranceIn(field),
              options.absoluteTolerance())
          .asWrittenTo(out, () -> problem, options);
    }
  }
}
