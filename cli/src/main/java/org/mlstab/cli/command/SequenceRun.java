package org.mlstab.cli.command;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.chart.HistoryChart;
import org.mlstab.cli.input.Inputs;
import org.mlstab.cli.input.LoadedSystem;
import org.mlstab.cli.input.Placement;
import org.mlstab.cli.input.ShiftInputs;
import org.mlstab.cli.options.ValueText;
import org.mlstab.cli.output.Advice;
import org.mlstab.cli.output.HistoryFile;
import org.mlstab.cli.output.Json;
import org.mlstab.cli.output.Outputs;
import org.mlstab.cli.output.SolveReport;
import org.mlstab.cli.output.Table;
import org.mlstab.cli.output.Terminal;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Sequence;
import org.mlstab.solve.SequenceSolver;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

/**
 * One run through the systems of {@code sequence}, holding one matrix at a time, and its report.
 */
final class SequenceRun<T> {
  private static final int MOST_COLUMNS = 64;
  private static final Table TABLE = new Table(4, -12, 3, -7, 6, 8, 9, 9, -1);

  private final SequenceCommand command;
  private final Field<T> field;
  private final Outputs outputs;
  private final Terminal terminal;
  private final boolean first;
  private final List<Json> systems = new ArrayList<>();
  private final List<String> rows = new ArrayList<>();
  private final List<List<Step>> histories = new ArrayList<>();
  private final Map<Integer, Vector<T>> answers = new HashMap<>();
  private Magnitude tolerance = Magnitude.ZERO;
  private Duration time = Duration.ZERO;
  private long products;
  private int converged;
  private boolean anySolved;
  private int exitCode = ExitCode.SUCCESS;
  private @Nullable String advice;

  /** A MATRIX argument: opened, or else with the reason why not. */
  record Item(
      String name,
      @Nullable Inputs inputs,
      @Nullable ShiftInputs shifts,
      @Nullable RuntimeException failure) {
    int systems() {
      return columns() * perColumn();
    }

    int columns() {
      return inputs == null ? 1 : inputs.rightHandSideCount();
    }

    int perColumn() {
      return shifts == null ? 1 : shifts.count();
    }

    static int systemsIn(List<Item> items) {
      return items.stream().mapToInt(Item::systems).sum();
    }
  }

  /** Of several runs, only the first shows errors. */
  SequenceRun(
      SequenceCommand command, Field<T> field, Outputs outputs, Terminal terminal, boolean first) {
    this.command = command;
    this.field = field;
    this.outputs = outputs;
    this.terminal = terminal;
    this.first = first;
  }

  Duration time() {
    return time;
  }

  void run(List<Item> items, Sequence settings, Solver solver, Placement placement) {
    tolerance = solver.toleranceIn(field);
    SequenceSolver<T> sequence = settings.start();
    int total = Item.systemsIn(items);
    addRow(
        TABLE.row(
            "#", "status", "n", "precond", "steps", "products", "residual", "time", "matrix"));
    for (Item item : items) {
      LoadedSystem<T> system = null;
      ShiftInputs.Loaded<T> shifts = null;
      boolean together = true;
      for (int column = 0, columns; column < item.columns(); column += columns) {
        if (terminal.interruption().isRequested()) {
          exitCode = Math.max(exitCode, ExitCode.NOT_CONVERGED);
          return;
        }
        columns = 1;
        List<SolveReport<T>> reports = new ArrayList<>();
        try {
          system = system == null ? load(item, placement) : system;
          terminal.progress().begin("system " + (systems.size() + 1) + "/" + total);
          // A single guess serves every system, unless warm starts take over from it.
          boolean oneForAll = system.guesses().size() == 1 && !command.warmStart;
          Problem<T> problem =
              system.problem(column, oneForAll ? 0 : systems.size()).monitor(terminal.monitor());
          List<Solution<T>> solutions;
          if (item.shifts() != null) {
            shifts = shifts == null ? item.shifts().load(system.a().space()) : shifts;
            solutions = shifts.solve(solver, problem);
          } else if (together && system.guesses().isEmpty() && !command.warmStart) {
            columns = Math.min(item.columns() - column, columnsAtOnce(system));
            solutions =
                sequence.solveAll(
                    problem,
                    List.copyOf(system.rightHandSides().subList(column, column + columns)));
          } else {
            solutions = List.of(sequence.solve(problem));
          }
          for (int k = 0; k < solutions.size(); k++) {
            reports.add(report(solutions.get(k), system, column + k / item.perColumn(), shifts, k));
          }
        } catch (Refusal | IllegalArgumentException | ArithmeticException | OutOfMemoryError e) {
          if (e instanceof OutOfMemoryError) {
            sequence = settings.start(); // Frees what it kept.
          }
          if (columns > 1) {
            // One column must not fail the others, so they are solved again one at a time.
            together = false;
            columns = 0;
            continue;
          }
          // A matrix that cannot be read fails all its right-hand sides at once.
          boolean unread = system == null || (item.shifts() != null && shifts == null);
          columns = unread ? item.columns() : columns;
          addFailure(item, e, columns * item.perColumn());
          continue;
        }
        for (int k = 0; k < reports.size(); k++) {
          add(reports.get(k), shifts == null ? 0 : k + 1);
        }
      }
    }
  }

  private SolveReport<T> report(
      Solution<T> solution,
      LoadedSystem<T> system,
      int column,
      ShiftInputs.@Nullable Loaded<T> shifts,
      int shift) {
    Supplier<Problem<T>> solved =
        () ->
            Problem.of(
                shifts == null ? system.a() : shifts.matrix(system.a().localBlock(), shift),
                system.rightHandSides().get(column));
    return new SolveReport<>(
            solution,
            system.origin(),
            column,
            command.choice.precision(),
            tolerance,
            command.options.absoluteTolerance())
        .asWrittenTo(command.out, solved, command.options);
  }

  /** Returns how many answers may be held at once, in a tenth of the heap. */
  private int columnsAtOnce(LoadedSystem<T> system) {
    long each = Math.max(1, 2 * command.choice.precision().bytes() * system.origin().rows());
    return (int) Math.max(1, Math.min(MOST_COLUMNS, Runtime.getRuntime().maxMemory() / 10 / each));
  }

  /** Writes the files, prints the result, and returns the exit code. */
  int finish() {
    terminal.progress().begin("writing");
    writeFiles();
    terminal.progress().end();
    if (command.options.json) {
      terminal.print(
          new Json()
              .put("systems", systems)
              .put("converged", converged)
              .put("products", products)
              .put("seconds", time)
              .toString());
    } else {
      if (command.repeat > 1) {
        terminal.report(String.join("\n", rows), outputs);
      }
      terminal.report(
          converged
              + " of "
              + ValueText.count(systems.size(), "system")
              + " converged, in "
              + ValueText.count(products, "product")
              + " and "
              + ValueText.time(time)
              + " of set-up and solving",
          outputs);
    }
    if (advice != null) {
      terminal.explain(advice);
    }
    return exitCode;
  }

  private LoadedSystem<T> load(Item item, Placement placement) {
    if (item.inputs() == null) {
      throw requireNonNull(item.failure());
    }
    LoadedSystem<T> system = item.inputs().load(field, placement);
    if (command.repeat > 1) {
      system.a().space().warmUp();
    }
    return system;
  }

  /** Takes the number of the shift from 1, or 0 if there is none. */
  private void add(SolveReport<T> solved, int shift) {
    Solution<T> solution = solved.solution();
    int number = systems.size() + 1;
    solution.warnings().forEach(text -> terminal.warn("system " + number + ": " + text));
    systems.add(shift == 0 ? solved.json() : solved.json().put("shift", shift));
    histories.add(command.history == null && command.plot == null ? List.of() : solution.history());
    time = time.plus(solved.time());
    products += solution.products();
    anySolved = true;
    if (command.writesSeparately() && command.repeat == 1) {
      outputs.writeVectors(command.outputOf(number), List.of(solution.x()));
    } else if (command.out != null) {
      answers.put(number, solution.x());
    }
    LoadedSystem.Origin origin = solved.origin();
    addRow(
        TABLE.row(
            number,
            solved.answer().status().label(),
            solution.n(),
            solution.preconditioner(),
            solution.iterations(),
            solution.products(),
            solved.answer().residual(),
            ValueText.time(solved.time()),
            ValueText.shortName(origin.matrix())
                + ", b = "
                + ValueText.shortName(origin.rhs())
                + (origin.columns() > 1 ? " column " + (solved.column() + 1) : "")
                + (shift == 0 ? "" : ", shift " + shift)));
    if (solved.answer().converged()) {
      converged++;
    } else {
      exitCode = Math.max(exitCode, ExitCode.NOT_CONVERGED);
      advice =
          advice == null
              ? "System "
                  + number
                  + (shift == 0 ? "" : ", whose A includes shift " + shift)
                  + ": "
                  + solved.answer().reason()
                  + ".\n"
                  + Advice.after(solved, command.options)
              : advice;
    }
  }

  private void addFailure(Item item, Throwable failure, int count) {
    String matrix = item.name();
    long need =
        item.inputs() == null
            ? 0
            : item.inputs().heapEstimate(command.choice.precision(), command.choice.n);
    String message = Failures.describe(failure, need);
    exitCode = Math.max(exitCode, Failures.exitCode(failure));
    String status = failure instanceof ArithmeticException ? Status.LIMIT.label() : "failed";
    for (int i = 0; i < count; i++) {
      systems.add(SolveReport.withoutAnswer(status, message, matrix, command.choice.precision()));
      histories.add(List.of());
      addRow(TABLE.row(systems.size(), status, "", "", "", "", "", "", matrix));
    }
    if (first) {
      terminal.error(message);
    }
  }

  private void addRow(String row) {
    rows.add(row);
    if (!command.options.json && command.repeat == 1) {
      terminal.report(row, outputs);
    }
  }

  private void writeFiles() {
    if (!anySolved) {
      return; // Files of an earlier run are worth more than empty ones.
    }
    if (command.writesSeparately()) {
      answers.forEach((number, x) -> outputs.writeVectors(command.outputOf(number), List.of(x)));
    } else if (command.out != null && !answers.isEmpty()) {
      // A system that could not be solved keeps its column, as zeros.
      Vector<T> zeros = answers.values().iterator().next().space().zeros();
      outputs.writeVectors(
          command.out,
          IntStream.rangeClosed(1, systems.size())
              .mapToObj(i -> answers.getOrDefault(i, zeros))
              .toList());
    }
    if (command.history != null) {
      outputs.writeText(command.history, text -> HistoryFile.writeAll(histories, text));
    }
    if (command.plot != null) {
      outputs.writePicture(command.plot, List.of(HistoryChart.ofSequence(histories, tolerance)));
    }
  }
}
