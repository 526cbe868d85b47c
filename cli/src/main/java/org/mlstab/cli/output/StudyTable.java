package org.mlstab.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.chart.Setting;
import org.mlstab.cli.options.ValueText;
import org.mlstab.study.Run;
import org.mlstab.study.StudyResult;

/** A study's runs as a table, for the terminal and the report, or as JSON. */
public final class StudyTable {
  /** One column. Words are aligned on the left, and numbers on the right. */
  public record Column(String title, boolean words, Function<Run, String> cell) {}

  private StudyTable() {}

  /** Returns the columns that these runs have values for; the terminal has room for fewer. */
  public static List<Column> columns(List<Run> runs, boolean brief) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column("precision", true, Run::precision));
    Column preconditioner =
        new Column(
            "precond",
            true,
            run -> run.variant().getOrDefault("preconditioner", run.preconditioner()));
    if (!brief || runs.stream().map(preconditioner.cell()).distinct().count() > 1) {
      columns.add(preconditioner);
    }
    columns.add(new Column("M in", true, Setting::factorPrecision));
    columns.add(new Column("method", true, run -> run.krylovMethod().label()));
    columns.add(new Column("n", false, run -> "" + run.n()));
    columns.add(
        new Column(
            "kappa", false, run -> run.kappa().isPresent() ? "" + run.kappa().getAsDouble() : ""));
    for (String setting : List.of("shadows", "sweep")) {
      columns.add(new Column(setting, true, run -> run.variant().getOrDefault(setting, "")));
    }
    columns.add(new Column("seed", false, run -> "" + run.seed()));
    columns.add(new Column("status", true, Run::statusLabel));
    if (!brief) {
      columns.add(measured("steps", Run::iterations));
    }
    columns.add(measured("products", Run::products));
    columns.add(size("E(n)", Run::residual));
    columns.add(size("recurrence", Run::recurrenceResidual));
    columns.add(size("error", Run::forwardError));
    if (!brief) {
      columns.add(size("backward", Run::normwiseBackwardError));
    }
    columns.add(size("gap", Run::gap));
    columns.add(size("bound", Run::gapBound));
    columns.add(size("loss", Run::biorthogonalityLoss));
    columns.add(
        measured(
            "parts", run -> run.partingStep().isPresent() ? run.partingStep().getAsInt() : ""));
    columns.add(measured("time", run -> ValueText.time(run.time())));
    columns.removeIf(column -> runs.stream().map(column.cell()).allMatch(String::isEmpty));
    return columns;
  }

  private static Column measured(String title, Function<Run, Object> value) {
    return new Column(
        title, false, run -> run.status().isEmpty() ? "" : value.apply(run).toString());
  }

  private static Column size(String title, Function<Run, Optional<Magnitude>> value) {
    return new Column(title, false, run -> value.apply(run).map(Magnitude::toString).orElse(""));
  }

  /** Returns the heading and one line per run. */
  public static List<String> lines(List<Run> runs) {
    List<Column> columns = columns(runs, true);
    Table table = new Table(columns.stream().mapToInt(column -> width(column, runs)).toArray());
    List<String> lines = new ArrayList<>();
    lines.add(table.row(columns.stream().map(Column::title).toArray()));
    for (Run run : runs) {
      String row = table.row(columns.stream().map(column -> column.cell().apply(run)).toArray());
      lines.add(run.status().isEmpty() ? row + ": " + run.reason() : row);
    }
    return lines;
  }

  private static int width(Column column, List<Run> runs) {
    int width =
        runs.stream()
            .map(column.cell())
            .mapToInt(String::length)
            .reduce(column.title().length(), Math::max);
    return column.words() ? -width : width;
  }

  /** Adds the study's members to an object. */
  public static Json json(Json object, StudyResult result) {
    return object
        .put("referenceResidual", result.referenceResidual().orElse(null))
        .put("matrixNorm", result.matrixNorm().orElse(null))
        .put("conditionEstimate", result.conditionEstimate().orElse(null))
        .put("cancelled", result.cancelled())
        .put("runs", result.runs().stream().map(StudyTable::json).toList());
  }

  private static Json json(Run run) {
    return new Json()
        .put("status", run.statusLabel())
        .put("reason", run.reason())
        .put("method", run.krylovMethod().label())
        .put("n", run.n())
        .put("precision", run.precision())
        .put("unitRoundoff", run.unitRoundoff())
        .put("kappa", run.kappa().isPresent() ? run.kappa().getAsDouble() : null)
        .put("seed", run.seed())
        .put("preconditioner", run.variant().getOrDefault("preconditioner", run.preconditioner()))
        .put("preconditionerPrecision", run.variant().get("preconditionerPrecision"))
        .put("shadows", run.variant().get("shadows"))
        .put("sweep", run.variant().get("sweep"))
        .put("tolerance", run.tolerance())
        .put("iterations", run.iterations())
        .put("products", run.products())
        .put("residual", run.residual().orElse(null))
        .put("recurrenceResidual", SolveReport.lastFinite(run.history()))
        .put("forwardError", run.forwardError().orElse(null))
        .put("backwardError", run.backwardError().orElse(null))
        .put("normwiseBackwardError", run.normwiseBackwardError().orElse(null))
        .put("gap", run.gap().orElse(null))
        .put("gapBound", run.gapBound().orElse(null))
        .put("biorthogonalityLoss", run.biorthogonalityLoss().orElse(null))
        .put("partingStep", run.partingStep().isPresent() ? run.partingStep().getAsInt() : null)
        .put("setupSeconds", run.setupTime())
        .put("solveSeconds", run.solveTime());
  }
}
