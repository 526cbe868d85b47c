package org.mlstab.cli.command;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.Main;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.chart.Figure;
import org.mlstab.cli.chart.RoundOffCharts;
import org.mlstab.cli.chart.StudyCharts;
import org.mlstab.cli.input.CachedSystem;
import org.mlstab.cli.input.Inputs;
import org.mlstab.cli.input.MatrixSource;
import org.mlstab.cli.input.Placement;
import org.mlstab.cli.options.ColumnsOption;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.options.StudyLists;
import org.mlstab.cli.options.ValueList;
import org.mlstab.cli.options.ValueText;
import org.mlstab.cli.output.Findings;
import org.mlstab.cli.output.Json;
import org.mlstab.cli.output.Outputs;
import org.mlstab.cli.output.StudyTable;
import org.mlstab.cli.output.Terminal;
import org.mlstab.cli.report.StudyReport;
import org.mlstab.krylov.Step;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solver;
import org.mlstab.study.Study;
import org.mlstab.study.StudyListener;
import org.mlstab.study.StudyResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Solves a system by every combination of the listed settings, with BiCGStab at the same kappa as the baseline, and measures the round-off of each run. A LIST is like 1..16,32; --rounding, --precond, --precond-precision, --shadows and --sweep take one too. Without --precond, a study uses ilu0 if it can be built, and else none. A run that fails is recorded as failed; the exit code is 0 once all have run.")
public final class StudyCommand extends Subcommand {
  /** The digits that an exact run's forward error is measured to. */
  private static final int DIGITS_FOR_EXACT = 100;

  @Spec @Nullable CommandSpec spec;

  @Parameters(
      paramLabel = "MATRIX",
      arity = "1..*",
      description = MatrixSource.HELP + " Several are studied in turn, and share the pictures.")
  List<String> matrices = new ArrayList<>();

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
          "The precision in which errors, gaps and the loss of biorthogonality are measured, or none, which is faster. Default: about twice the digits of the widest.")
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
      description =
          "Write the recurrence's and the true residual, and the other measures, along every run as CSV.")
  @Nullable String history;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      order = 63,
      description =
          "Draw E(n) and time against n, or products against a list of --precond-precision, as .png or .svg.")
  @Nullable String plot;

  @Option(
      names = "--plot-convergence",
      paramLabel = "FILE",
      order = 64,
      description = "Draw the residuals along up to six runs per precision, as .png or .svg.")
  @Nullable String convergencePlot;

  @Option(
      names = "--plot-round-off",
      paramLabel = "FILE",
      order = 65,
      description =
          "Draw the gap between the two residuals, the loss of biorthogonality and, for several precisions, the attainable accuracy.")
  @Nullable String roundOffPlot;

  /** The study of one matrix, and what the reader must know of how it was made. */
  private record Studied(Inputs inputs, StudyResult result, List<String> notes) {}

  @Override
  int run(Terminal terminal, Placement placement) {
    List<Precision> widths = ValueList.of("--precision", precisions, Precision::parse);
    List<Integer> sizes = ValueList.of("-n", n, ValueText::integer);
    StudyLists lists = new StudyLists(options, widths);
    Refusal.unless(
        matrices.size() == 1 || (!options.json && report == null && csv == null && history == null),
        "--json, --report, --csv and --history take one matrix; a right-hand side needs --rhs");
    Precision widest = Collections.max(widths, Comparator.comparingInt(StudyCommand::digits));
    Precision wide = referencePrecision(widest);
    Refusal.unless(
        wide != null || roundOffPlot == null,
        "--plot-round-off does not work with --reference none");
    Inputs.Shared shared = Inputs.Shared.open(options, columns.meaning(), terminal);
    List<Inputs> systems =
        matrices.stream().map(name -> new Inputs(name, shared, terminal)).toList();
    Outputs outputs =
        new Outputs(
                systems.stream().flatMap(inputs -> inputs.files().stream()).toList(),
                options.json,
                terminal::warn)
            .addWithCharts("--report", report)
            .add("--csv", csv)
            .add("--history", history)
            .addPicture("--plot", plot)
            .addPicture("--plot-convergence", convergencePlot)
            .addPicture("--plot-round-off", roundOffPlot);

    List<Studied> studies = new ArrayList<>();
    boolean cancelled = false;
    for (int i = 0; i < systems.size() && !cancelled; i++) {
      Inputs inputs = systems.get(i);
      heapEstimate = inputs.heapEstimate(wide == null ? widest : wide, Collections.max(sizes));
      Study study = sweeps(lists.study(inputs.isComplex())).n(sizes);
      studies.add(study(study, inputs, widest, wide, terminal, placement));
      cancelled = studies.get(i).result().cancelled();
    }

    terminal.interruption().windingUp();
    terminal.progress().begin("writing");
    write(studies, outputs);
    terminal.progress().end();
    terminal.report(
        options.json
            ? json(studies.get(0)).toString()
            : studies.stream().map(StudyCommand::text).collect(Collectors.joining("\n\n")),
        outputs);
    for (Studied studied : studies) {
      if (wide != null && studied.result().referenceResidual().isEmpty()) {
        terminal.warn("no forward errors: " + studied.result().referenceNote());
      }
    }
    if (cancelled) {
      terminal.explain("Interrupted: these are the runs made so far.");
    }
    return ExitCode.of(!cancelled);
  }

  private Studied study(
      Study base,
      Inputs inputs,
      Precision widest,
      @Nullable Precision wide,
      Terminal terminal,
      Placement placement) {
    boolean complex = inputs.isComplex();
    Study study = base;
    Field<?> firstRead = (wide == null ? widest : wide).field(complex).withThreads(options.threads);
    if (wide != null) {
      study =
          study.reference(firstRead, Precision.DOUBLE.field(complex).withThreads(options.threads));
    }
    CachedSystem system = new CachedSystem(inputs, placement);
    // A bad file ends the job here, and is not taken for many failed runs.
    Problem<?> problem = system.in(firstRead);
    List<String> notes = new ArrayList<>();
    if (!arguments().hasMatchedOption("--precond")) {
      // The automatic choice often factorises completely, which leaves no steps to study.
      Preconditioner chosen = Preconditioner.ilu0();
      try {
        Solver.defaults().preconditioner(chosen).maxIterations(0).solve(problem);
        notes.add("The preconditioner is ILU(0), as --precond was not given.");
      } catch (PreconditionerException | ArithmeticException e) {
        chosen = Preconditioner.none();
        notes.add(
            "There is no preconditioner, as --precond was not given and ILU(0) fails: "
                + e.getMessage()
                + ".");
      }
      study = study.preconditioners(List.of(chosen));
    }
    return new Studied(inputs, study.run(system, listener(terminal)), notes);
  }

  private ParseResult arguments() {
    return requireNonNull(spec).commandLine().getParseResult();
  }

  /** Returns the command line as a shell would read it back. */
  private String command() {
    return arguments().originalArgs().stream()
        .map(
            word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "mlstab study ", ""));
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
    return precision.digits() == 0 ? DIGITS_FOR_EXACT : precision.digits();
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

  private void write(List<Studied> studies, Outputs outputs) {
    StudyResult result = studies.get(0).result();
    Inputs inputs = studies.get(0).inputs();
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
      notes.addAll(studies.get(0).notes());
      StudyReport page =
          StudyReport.of(result, inputs.matrix().name())
              .withNotes(notes)
              .withCommand(command())
              .withComments(inputs.matrix().comments());
      outputs.writeText(report, page::writeHtml);
    }
    draw(plot, StudyCharts::overview, studies, outputs);
    draw(convergencePlot, StudyCharts::convergence, studies, outputs);
    draw(roundOffPlot, RoundOffCharts::all, studies, outputs);
  }

  private static void draw(
      @Nullable String file,
      BiFunction<StudyResult, String, List<Figure>> charts,
      List<Studied> studies,
      Outputs outputs) {
    if (file != null) {
      List<Figure> figures = new ArrayList<>();
      for (Studied studied : studies) {
        String name = ValueText.shortName(studied.inputs().matrix().name());
        figures.addAll(charts.apply(studied.result(), name));
      }
      outputs.writePicture(file, figures);
    }
  }

  private static String text(Studied studied) {
    Inputs inputs = studied.inputs();
    List<String> lines = new ArrayList<>();
    lines.add(
        inputs.matrix().name()
            + ", b = "
            + inputs.rhsName()
            + (inputs.rightHandSideCount() > 1 ? ", column 1" : ""));
    lines.addAll(studied.notes());
    lines.addAll(StudyTable.lines(studied.result().runs()));
    lines.add("");
    lines.addAll(Findings.of(studied.result()));
    return String.join("\n", lines);
  }

  private Json json(Studied studied) {
    Json head =
        new Json()
            .put("matrix", studied.inputs().matrix().name())
            .put("rhs", studied.inputs().rhsName())
            .put("command", command())
            .put("version", Main.version())
            .put("notes", studied.notes());
    return StudyTable.json(head, studied.result());
  }
}
