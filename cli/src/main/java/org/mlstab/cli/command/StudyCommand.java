package org.mlstab.cli.command;

import com.google.common.collect.ObjectArrays;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.chart.StudyCharts;
import org.mlstab.cli.input.CachedSystem;
import org.mlstab.cli.input.Inputs;
import org.mlstab.cli.input.MatrixSource;
import org.mlstab.cli.input.Placement;
import org.mlstab.cli.options.ColumnsOption;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.options.ValueList;
import org.mlstab.cli.options.ValueText;
import org.mlstab.cli.output.Json;
import org.mlstab.cli.output.Outputs;
import org.mlstab.cli.output.SolveReport;
import org.mlstab.cli.output.Table;
import org.mlstab.cli.output.Terminal;
import org.mlstab.cli.report.StudyReport;
import org.mlstab.krylov.Step;
import org.mlstab.solve.Solver;
import org.mlstab.study.Run;
import org.mlstab.study.Study;
import org.mlstab.study.StudyListener;
import org.mlstab.study.StudyResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Solves one system by every combination of method, n, precision, kappa and seed, with BiCGStab as the baseline. A LIST is like 1..16,32. A run that fails is recorded as failed; the exit code is 0 once all have run.")
public final class StudyCommand extends Subcommand {
  private static final Table TABLE = new Table(-13, -8, 3, 5, 4, -12, 8, 9, 10, 9, 9);

  /** The digits that an exact run's forward error is measured to. */
  private static final int DIGITS_FOR_EXACT = 100;

  @Parameters(paramLabel = "MATRIX", description = MatrixSource.HELP)
  String matrix = "";

  @Mixin SolverOptions options = new SolverOptions();
  @Mixin ColumnsOption columns = new ColumnsOption();

  @Option(
      names = "--method",
      paramLabel = "LIST",
      order = 20,
      description =
          "Of first, second, third, ml-bicg, bicgstab, bicgstab-l, gpbicg, tfqmr, gmres, fgmres,"
              + " fom, cg, cocr. Default: first,second,third.")
  String methods = "first,second,third";

  @Option(names = "-n", paramLabel = "LIST", order = 21, description = "Default: 1,2,4,8,16.")
  String n = "1,2,4,8,16";

  @Option(
      names = "--kappa",
      paramLabel = "LIST",
      order = 22,
      description = "Default: that of solve.")
  @Nullable String kappas;

  @Option(
      names = {"--seed", "--seeds"},
      paramLabel = "LIST",
      order = 23,
      description = "Default: 0.")
  String seeds = "0";

  @Option(
      names = "--precision",
      paramLabel = "LIST",
      order = 40,
      description = "Of " + Precision.CHOICES + "; binary:8..12 is a range. Default: double.")
  String precisions = "double";

  @Option(
      names = "--reference",
      paramLabel = "P",
      order = 43,
      description =
          "The precision of the solution that forward errors are measured against, or none. Default: about twice the digits of the widest.")
  @Nullable String reference;

  @Option(
      names = "--repeat",
      paramLabel = "R",
      order = 52,
      description =
          "Time each run R times and keep the fastest. Default: 3, or more until the JVM is warm.")
  @Nullable Integer repeat;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      order = 60,
      description = "Write a self-contained report with charts.")
  @Nullable String report;

  @Option(names = "--csv", paramLabel = "FILE", order = 61, description = "Write one row per run.")
  @Nullable String csv;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      order = 62,
      description = "Write the recurrence's and the true residual along every run, as CSV.")
  @Nullable String history;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      order = 63,
      description = "Draw E(n) and time against n, as .png or .svg.")
  @Nullable String plot;

  @Option(
      names = "--plot-convergence",
      paramLabel = "FILE",
      order = 64,
      description = "Draw the residuals along up to six runs per precision, as .png or .svg.")
  @Nullable String convergencePlot;

  @Override
  int run(Terminal terminal, Placement placement) {
    List<Precision> widths = ValueList.of("--precision", precisions, Precision::parse);
    List<Integer> sizes = ValueList.of("-n", n, ValueText::integer);
    options.checkRounding(widths);
    Solver solver = options.solver();
    Inputs inputs =
        new Inputs(matrix, Inputs.Shared.open(options, columns.meaning(), terminal), terminal);
    Outputs outputs =
        new Outputs(inputs.files(), options.json, terminal::warn)
            .addWithCharts("--report", report)
            .add("--csv", csv)
            .add("--history", history)
            .addPicture("--plot", plot)
            .addPicture("--plot-convergence", convergencePlot);
    Precision widest = Collections.max(widths, Comparator.comparingInt(StudyCommand::digits));
    Precision wide = referencePrecision(widest);
    heapEstimate = inputs.heapEstimate(wide == null ? widest : wide, Collections.max(sizes));

    boolean complex = inputs.isComplex();
    Study study =
        sweeps(Study.ofSeeded(solver, widths.stream().map(p -> seeded(p, complex)).toList()))
            .n(sizes);
    Field<?> firstRead = (wide == null ? widest : wide).field(complex).withThreads(options.threads);
    if (wide != null) {
      study =
          study.reference(firstRead, Precision.DOUBLE.field(complex).withThreads(options.threads));
    }
    CachedSystem system = new CachedSystem(inputs, placement);
    system.in(firstRead); // A bad file ends the job here, and is not taken for many failed runs.
    StudyResult result = study.run(system, listener(terminal));

    terminal.interruption().windingUp();
    terminal.progress().begin("writing");
    write(result, inputs, outputs);
    terminal.progress().end();
    terminal.report(
        options.json ? json(result, inputs).toString() : table(result, inputs), outputs);
    if (wide != null && result.referenceResidual().isEmpty()) {
      terminal.warn("no forward errors: " + result.referenceNote());
    }
    if (result.cancelled()) {
      terminal.explain("Interrupted: these are the runs made so far.");
    }
    return ExitCode.of(!result.cancelled());
  }

  private Study sweeps(Study base) {
    Study study =
        base.krylovMethods(ValueList.of("--method", methods, ValueText::methodNamed))
            .seeds(ValueList.of("--seed", seeds, ValueText::longInteger));
    if (kappas != null) {
      study =
          study.kappas(
              ValueList.of(
                  "--kappa",
                  kappas,
                  (option, word) -> ValueText.magnitude(option, word).toDouble()));
    }
    return repeat == null ? study : study.timing(repeat, Duration.ZERO);
  }

  private LongFunction<Field<?>> seeded(Precision precision, boolean complex) {
    if (precision.isSimulated() && options.rounding() == Precision.Rounding.STOCHASTIC) {
      return seed -> options.field(precision, complex, seed);
    }
    Field<?> field = options.field(precision, complex, 0);
    return seed -> field;
  }

  private @Nullable Precision referencePrecision(Precision widest) {
    if (reference != null) {
      return reference.equals("none") ? null : Precision.parse("--reference", reference);
    }
    int digits = digits(widest);
    return digits <= digits(Precision.DOUBLE)
        ? Precision.parse("--reference", "double-double")
        : Precision.parse("--reference", "decimal:" + Math.max(digits + 30, digits * 3 / 2));
  }

  private static int digits(Precision precision) {
    Magnitude roundoff = precision.field(false).unitRoundoff();
    return roundoff.isZero() ? DIGITS_FOR_EXACT : (int) Math.ceil(-roundoff.log10());
  }

  private static StudyListener listener(Terminal terminal) {
    return new StudyListener() {
      @Override
      public void starting(String work) {
        terminal.progress().begin(work);
      }

      @Override
      public boolean afterStep(Step step) {
        return terminal.afterStep(step);
      }
    };
  }

  private void write(StudyResult result, Inputs inputs, Outputs outputs) {
    if (csv != null) {
      outputs.writeText(csv, result::writeCsv);
    }
    if (history != null) {
      outputs.writeText(history, result::writeHistoryCsv);
    }
    if (report != null) {
      List<String> notes = new ArrayList<>();
      notes.add(
          "Order "
              + inputs.matrix().order()
              + (inputs.isComplex() ? ", complex" : ", real")
              + "; b is "
              + inputs.rhsName()
              + ".");
      notes.add(
          options.asPublished
              ? "As published: each run stops on its recurrence's residual, and nothing is repaired."
              : "With residual replacement and restarts; --as-published turns them off.");
      notes.add(
          options.roundToDouble
              ? "The input was rounded to double first."
              : "The input's decimals were read straight into each precision.");
      StudyReport page =
          StudyReport.of(result, inputs.matrix().name())
              .withNotes(notes)
              .withComments(inputs.matrix().comments());
      outputs.writeText(report, page::writeHtml);
    }
    String name = ValueText.shortName(inputs.matrix().name());
    if (plot != null) {
      outputs.writePicture(plot, StudyCharts.overview(result, name));
    }
    if (convergencePlot != null) {
      outputs.writePicture(convergencePlot, StudyCharts.convergence(result, name));
    }
  }

  private static String table(StudyResult result, Inputs inputs) {
    List<String> lines = new ArrayList<>();
    lines.add(
        inputs.matrix().name()
            + ", b = "
            + inputs.rhsName()
            + (inputs.rightHandSideCount() > 1 ? ", column 1" : ""));
    lines.add(
        TABLE.row(
            "precision",
            "method",
            "n",
            "kappa",
            "seed",
            "status",
            "products",
            "E(n)",
            "recurrence",
            "error",
            "time"));
    for (Run run : result.runs()) {
      Object kappa = run.kappa().isPresent() ? run.kappa().getAsDouble() : "";
      Object[] key = {
        run.precision(), run.krylovMethod().label(), run.n(), kappa, run.seed(), run.statusLabel()
      };
      lines.add(
          run.status().isEmpty()
              ? TABLE.row(key) + ": " + run.reason()
              : TABLE.row(ObjectArrays.concat(key, measures(run), Object.class)));
    }
    return String.join("\n", lines);
  }

  private static Object[] measures(Run run) {
    return new Object[] {
      run.products(),
      run.residual().orElseThrow(),
      run.recurrenceResidual().orElseThrow(),
      run.forwardError().map(Magnitude::toString).orElse(""),
      ValueText.time(run.time())
    };
  }

  private static Json json(StudyResult result, Inputs inputs) {
    List<Json> runs = new ArrayList<>();
    for (Run run : result.runs()) {
      runs.add(
          new Json()
              .put("status", run.statusLabel())
              .put("reason", run.reason())
              .put("method", run.krylovMethod().label())
              .put("n", run.n())
              .put("precision", run.precision())
              .put("kappa", run.kappa().isPresent() ? run.kappa().getAsDouble() : null)
              .put("seed", run.seed())
              .put("preconditioner", run.preconditioner())
              .put("tolerance", run.tolerance())
              .put("iterations", run.iterations())
              .put("products", run.products())
              .put("residual", run.residual().orElse(null))
              .put("recurrenceResidual", SolveReport.lastFinite(run.history()))
              .put("forwardError", run.forwardError().orElse(null))
              .put("setupSeconds", run.setupTime())
              .put("solveSeconds", run.solveTime()));
    }
    return new Json()
        .put("matrix", inputs.matrix().name())
        .put("rhs", inputs.rhsName())
        .put("referenceResidual", result.referenceResidual().orElse(null))
        .put("cancelled", result.cancelled())
        .put("runs", runs);
  }
}
