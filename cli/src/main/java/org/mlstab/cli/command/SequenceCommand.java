package org.mlstab.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.input.InputFile;
import org.mlstab.cli.input.Inputs;
import org.mlstab.cli.input.MatrixSource;
import org.mlstab.cli.input.Placement;
import org.mlstab.cli.input.ShiftInputs;
import org.mlstab.cli.options.ColumnsOption;
import org.mlstab.cli.options.MethodOptions;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.options.ValueText;
import org.mlstab.cli.output.Outputs;
import org.mlstab.cli.output.Terminal;
import org.mlstab.io.MatrixFiles;
import org.mlstab.solve.Adaptation;
import org.mlstab.solve.Sequence;
import org.mlstab.solve.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Solves every right-hand side of every matrix in turn, reusing set-up and adapting n. A system that fails is reported, and the rest go on.")
public final class SequenceCommand extends Subcommand {
  private static final Pattern NUMBER = Pattern.compile("%(0[1-9])?d");

  @Parameters(paramLabel = "MATRIX", arity = "1..*", description = MatrixSource.HELP)
  List<String> matrices = new ArrayList<>();

  @Mixin SolverOptions options = new SolverOptions();
  @Mixin ColumnsOption columns = new ColumnsOption();
  @Mixin MethodOptions choice = new MethodOptions();

  @Option(
      names = "--shifts",
      paramLabel = "FILE",
      order = 5,
      description =
          "Solve (A + s M) x = b for each number s in the file; two to a line are complex.")
  @Nullable String shifts;

  @Option(
      names = "--mass",
      paramLabel = "FILE",
      order = 6,
      description = "The matrix M of --shifts. Default: the identity.")
  @Nullable String mass;

  @Option(
      names = "--adapt",
      paramLabel = "RULE",
      order = 32,
      description =
          "How n changes between systems, starting from -n: default (by counts of work, so runs repeat), paper (by the clock), or off.")
  String adapt = "default";

  @Option(
      names = "--n-bounds",
      paramLabel = "MIN..MAX",
      order = 33,
      description = "The range that n is chosen from. Default: 1..32.")
  @Nullable String bounds;

  @Option(
      names = "--n-step",
      paramLabel = "K",
      order = 34,
      description = "By how much the paper's rule changes n. Default: 2.")
  @Nullable Integer step;

  @Option(
      names = "--warm-start",
      order = 35,
      description =
          "Start from the last answer where that is better than zero; --x0 then serves the first system only.")
  boolean warmStart;

  @Option(
      names = "--reuse-precond",
      order = 36,
      description = "Keep a preconditioner for later matrices until it stops paying.")
  boolean reusePreconditioner;

  @Option(
      names = "--repeat",
      paramLabel = "R",
      order = 52,
      description =
          "Run the sequence R times, with nothing cached between runs, and report the fastest.")
  int repeat = 1;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      order = 60,
      description =
          "Write the answers as the columns of one array; or, if the name has %%d in it, each to the file with its number there.")
  @Nullable String out;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      order = 61,
      description = "Write the residual of each step of each system as CSV.")
  @Nullable String history;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      order = 62,
      description = "Draw the residual of each step of each system, as .png or .svg.")
  @Nullable String plot;

  @Override
  int run(Terminal terminal, Placement placement) {
    Solver solver = choice.applyTo(options.solver(choice.seed));
    Sequence settings = settings(solver);
    Precision precision = choice.precision();
    options.checkRounding(List.of(precision));
    Refusal.unless(repeat >= 1, "--repeat must be at least 1, but is " + repeat);

    Refusal.unless(mass == null || shifts != null, "--mass needs --shifts");
    Refusal.unless(
        shifts == null || (options.x0 == null && !warmStart),
        "--shifts starts every system from zero, so it takes neither --x0 nor --warm-start");
    options.withoutEffect(false).forEach(terminal::warn);
    if (shifts != null && (bounds != null || step != null || adapt.equalsIgnoreCase("paper"))) {
      terminal.warn("--shifts keeps n fixed, so --adapt, --n-bounds and --n-step have no effect");
    }
    ShiftInputs shifted = shifts == null ? null : new ShiftInputs(shifts, mass, options, terminal);
    List<SequenceRun.Item> items = open(shifted, terminal);
    List<Inputs> opened = items.stream().flatMap(item -> Stream.ofNullable(item.inputs())).toList();
    boolean complex =
        opened.stream().anyMatch(Inputs::isComplex) || (shifted != null && shifted.isComplex());
    heapEstimate =
        opened.stream()
            .mapToLong(inputs -> inputs.heapEstimate(precision, choice.n))
            .max()
            .orElse(0);
    checkGuesses(items, opened);
    Outputs outputs = outputs(items, opened, terminal);

    SequenceRun<?> fastest = null;
    for (int run = 0; run < repeat && !terminal.interruption().isRequested(); run++) {
      if (run > 0) {
        System.gc(); // As between the runs of a solve.
      }
      SequenceRun<?> latest =
          new SequenceRun<>(
              this, options.field(precision, complex, choice.seed), outputs, terminal, run == 0);
      latest.run(items, settings, solver, placement);
      if (fastest == null
          || (!terminal.interruption().isRequested()
              && latest.time().compareTo(fastest.time()) < 0)) {
        fastest = latest;
      }
    }
    terminal.interruption().windingUp();
    return fastest == null ? ExitCode.NOT_CONVERGED : fastest.finish();
  }

  /** Returns whether {@code --out} names one file for each system. */
  boolean writesSeparately() {
    return out != null && NUMBER.matcher(out).find();
  }

  String outputOf(int system) {
    return NUMBER
        .matcher(requireNonNull(out))
        .replaceAll(found -> String.format(Locale.ROOT, found.group(), system));
  }

  private Sequence settings(Solver solver) {
    Sequence sequence =
        Sequence.of(solver)
            .adapt(ValueText.choice("--adapt", adapt, Adaptation.values()))
            .warmStarts(warmStart)
            .reusePreconditioner(reusePreconditioner);
    if (bounds != null) {
      String[] ends = bounds.split("\\.\\.", -1);
      Refusal.unless(
          ends.length == 2, "--n-bounds needs a range such as 2..16, not '" + bounds + "'");
      sequence =
          sequence.bounds(
              ValueText.integer("--n-bounds", ends[0]), ValueText.integer("--n-bounds", ends[1]));
    }
    return step == null ? sequence : sequence.step(step);
  }

  /** Reads the headers, since one complex file makes the whole sequence complex. */
  private List<SequenceRun.Item> open(@Nullable ShiftInputs shifted, Terminal terminal) {
    Inputs.Shared shared = Inputs.Shared.open(options, columns.meaning(), terminal);
    List<SequenceRun.Item> items = new ArrayList<>();
    for (String matrix : matrices) {
      try {
        items.add(
            new SequenceRun.Item(matrix, new Inputs(matrix, shared, terminal), shifted, null));
      } catch (Refusal | IllegalArgumentException e) {
        items.add(new SequenceRun.Item(matrix, null, shifted, e));
      }
    }
    return withoutRightHandSides(items, terminal);
  }

  /** A wildcard such as *.mtx also matches each NAME_b.mtx, which is no system of its own. */
  private static List<SequenceRun.Item> withoutRightHandSides(
      List<SequenceRun.Item> items, Terminal terminal) {
    Set<Path> rightHandSides = new HashSet<>();
    for (SequenceRun.Item item : items) {
      if (item.inputs() != null) {
        item.inputs()
            .matrix()
            .path()
            .flatMap(MatrixFiles::rightHandSideBeside)
            .ifPresent(path -> rightHandSides.add(path.toAbsolutePath().normalize()));
      }
    }
    List<SequenceRun.Item> systems =
        items.stream().filter(item -> !isAmong(item.name(), rightHandSides)).toList();
    if (systems.size() < items.size()) {
      terminal.explain(
          "Passed over "
              + ValueText.count(items.size() - systems.size(), "right-hand side file")
              + " among the matrices.");
    }
    return systems;
  }

  private static boolean isAmong(String name, Set<Path> files) {
    return new File(name).exists() && files.contains(Path.of(name).toAbsolutePath().normalize());
  }

  private static void checkGuesses(List<SequenceRun.Item> items, List<Inputs> opened) {
    int systems = SequenceRun.Item.systemsIn(items);
    int guesses = opened.stream().mapToInt(Inputs::guessCount).max().orElse(0);
    Refusal.unless(
        guesses <= 1 || guesses == systems,
        "--x0 has "
            + guesses
            + " columns for "
            + ValueText.count(systems, "system")
            + "; give one in all, or one for each");
  }

  private Outputs outputs(List<SequenceRun.Item> items, List<Inputs> opened, Terminal terminal) {
    List<Path> files = new ArrayList<>();
    opened.forEach(inputs -> files.addAll(inputs.files()));
    items.stream()
        .flatMap(item -> Stream.ofNullable(item.shifts()))
        .forEach(shifted -> files.addAll(shifted.files()));
    for (String argument : matrices) {
      String name = InputFile.fileOf(argument);
      if (new File(name).exists()) {
        files.add(Path.of(name));
        MatrixFiles.rightHandSideBeside(Path.of(name)).ifPresent(files::add);
      }
    }
    Outputs outputs =
        new Outputs(files, options.json, terminal::warn)
            .add("--history", history)
            .addPicture("--plot", plot);
    if (writesSeparately()) {
      int systems = SequenceRun.Item.systemsIn(items);
      IntStream.rangeClosed(1, systems).forEach(system -> outputs.add("--out", outputOf(system)));
      return outputs;
    }
    Refusal.unless(
        out == null
            || opened.stream().map(inputs -> inputs.matrix().order()).distinct().count() <= 1,
        "the systems differ in order, so one array cannot hold their answers; use a name such as --out x%d.mtx");
    return outputs.add("--out", out);
  }
}
