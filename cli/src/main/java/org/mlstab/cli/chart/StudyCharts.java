package org.mlstab.cli.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.chart.Figure.Line;
import org.mlstab.cli.chart.Figure.Point;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Step;
import org.mlstab.study.Run;
import org.mlstab.study.StudyResult;

/** The charts of a study's convergence and cost. */
public final class StudyCharts {
  private StudyCharts() {}

  /**
   * Returns for each precision the products against the preconditioner's bits if those were swept,
   * and otherwise E(n) and time against n.
   */
  public static List<Figure> overview(StudyResult result, String matrix) {
    List<Figure> figures = new ArrayList<>();
    Setting.grouped(result.runs(), Run::precision)
        .forEach(
            (precision, runs) -> {
              String subject = matrix + ", " + precision + ": ";
              figures.addAll(
                  sweepsFactorBits(runs)
                      ? List.of(factorBits(subject, runs))
                      : List.of(residuals(subject, runs), times(subject, runs)));
            });
    return figures;
  }

  /** Returns for each precision the histories of a few runs. */
  public static List<Figure> convergence(StudyResult result, String matrix) {
    List<Figure> figures = new ArrayList<>();
    Setting.grouped(result.runs(), Run::precision)
        .forEach((precision, runs) -> figures.add(histories(matrix + ", " + precision, runs)));
    return figures;
  }

  /** Returns all the charts that the runs of one precision have data for. */
  public static List<Figure> ofPrecision(List<Run> runs) {
    List<Figure> figures = new ArrayList<>();
    if (sweepsFactorBits(runs)) {
      figures.add(factorBits("", runs));
    }
    if (!sweepsFactorBits(runs)
        || runs.stream().map(Run::n).filter(n -> n > 1).distinct().count() > 1) {
      figures.add(residuals("", runs));
      figures.add(times("", runs));
      figures.add(
          againstN(
              new Figure("Forward error against n", "n", "relative error of x", true),
              runs,
              run -> run.forwardError().map(Magnitude::log10).orElse(Double.NaN)));
      Figure products = new Figure("Products against n", "n", "products with A", false);
      figures.add(withBaseline(products, runs, run -> (double) run.products()));
    }
    Setting.grouped(runs, Run::krylovMethod)
        .forEach((method, same) -> figures.add(histories("Convergence: " + method.label(), same)));
    return Figure.drawable(figures);
  }

  /** Returns for each method the histories of its largest n, one per precision. */
  public static List<Figure> acrossPrecisions(List<Run> all) {
    List<Figure> figures = new ArrayList<>();
    Setting.grouped(Setting.atLargestN(all), Run::krylovMethod)
        .forEach(
            (method, runs) -> {
              String n = method.largestN() == 1 ? "" : ", n = " + runs.get(0).n();
              figures.add(histories(method.label() + n, runs));
            });
    return Figure.drawable(figures);
  }

  private static boolean sweepsFactorBits(List<Run> runs) {
    return runs.stream().map(Setting::factorBits).filter(Double::isFinite).distinct().count() > 1;
  }

  private static Figure factorBits(String subject, List<Run> runs) {
    return Series.against(
        Setting.FACTOR_FORMAT,
        new Figure(
            subject + "Products against the bits of M",
            "significand bits of the preconditioner",
            "products with A",
            true),
        runs.stream().filter(run -> Double.isFinite(Setting.factorBits(run))).toList(),
        run -> new Point(Setting.factorBits(run), Math.log10((double) run.products())));
  }

  private static Figure residuals(String subject, List<Run> runs) {
    Figure figure = new Figure(subject + "E(n) against n", "n", "E(n) = ||b - A x|| / ||b||", true);
    againstN(figure, runs, run -> run.residual().orElseThrow().log10());
    figure.level("tolerance", runs.get(0).tolerance().log10());
    return figure;
  }

  private static Figure times(String subject, List<Run> runs) {
    Figure figure = new Figure(subject + "Time against n", "n", "set-up and solve, ms", false);
    return withBaseline(figure, runs, run -> run.time().toNanos() / 1e6);
  }

  private static Figure withBaseline(Figure figure, List<Run> runs, ToDoubleFunction<Run> value) {
    againstN(figure, runs, value);
    List<Run> baselines =
        runs.stream()
            .filter(run -> run.krylovMethod() == Method.BICGSTAB && run.status().isPresent())
            .toList();
    for (Map.Entry<String, List<Run>> series : Series.few(Setting.series(baselines))) {
      List<Run> seeds = series.getValue();
      figure.level(
          series.getKey().replace(Method.BICGSTAB.label(), "BiCGStab")
              + (seeds.stream().allMatch(Run::converged) ? "" : ", not converged"),
          seeds.stream().mapToDouble(value).sorted().toArray()[seeds.size() / 2]);
    }
    return figure;
  }

  static Figure againstN(Figure figure, List<Run> runs, ToDoubleFunction<Run> value) {
    return Series.against(
        Setting.N, figure, runs, run -> new Point(run.n(), value.applyAsDouble(run)));
  }

  /** Draws the first seed's two residuals at the same steps, so that any gap seen is a real one. */
  private static Figure histories(String title, List<Run> runs) {
    Figure figure = HistoryChart.empty(title);
    List<Point> failures = new ArrayList<>();
    int colour = 0;
    for (Map.Entry<String, List<Run>> series : Series.few(Setting.series(runs))) {
      Run run = series.getValue().get(0);
      List<Point> checked = new ArrayList<>();
      List<Point> claimed = new ArrayList<>();
      for (Step step : run.trueHistory()) {
        double products = (double) step.products();
        checked.add(new Point(products, step.residual().log10()));
        claimed.add(new Point(products, run.history().get(step.iteration()).residual().log10()));
      }
      figure.add("", claimed, Figure.colour(colour), Line.DASHED, SeriesMarkers.NONE);
      figure.add(series.getKey(), checked, Figure.colour(colour++), Line.SOLID, SeriesMarkers.NONE);
      if (!run.converged()) {
        checked.stream()
            .filter(p -> Double.isFinite(p.y()))
            .reduce((a, b) -> b)
            .ifPresent(failures::add);
      }
    }
    figure.flagFailures(failures);
    if (runs.stream().map(Run::tolerance).distinct().count() == 1) {
      figure.level("tolerance", runs.get(0).tolerance().log10());
    }
    return figure;
  }
}
