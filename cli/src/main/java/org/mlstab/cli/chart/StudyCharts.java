package org.mlstab.cli.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.chart.Figure.Line;
import org.mlstab.cli.chart.Figure.Point;
import org.mlstab.cli.options.ValueText;
import org.mlstab.krylov.Method;
import org.mlstab.study.Run;
import org.mlstab.study.StudyResult;

/** The charts of a study. */
public final class StudyCharts {
  /** By method; the first three are the paper's marks. */
  private static final List<Marker> MARKERS =
      List.of(
          SeriesMarkers.CROSS,
          SeriesMarkers.CIRCLE,
          SeriesMarkers.PLUS,
          SeriesMarkers.DIAMOND,
          SeriesMarkers.SQUARE,
          SeriesMarkers.TRIANGLE_UP,
          SeriesMarkers.TRAPEZOID);

  private static final int MOST_HISTORIES = 6;

  private StudyCharts() {}

  /** Returns E(n) and time against n, for each precision. */
  public static List<Figure> overview(StudyResult result, String matrix) {
    List<Figure> figures = new ArrayList<>();
    grouped(result.runs(), Run::precision)
        .forEach(
            (precision, runs) -> {
              String subject = matrix + ", " + precision + ": ";
              figures.add(residuals(subject, runs));
              figures.add(times(subject, runs));
            });
    return figures;
  }

  /** Returns for each precision the histories of a few runs, across methods and n. */
  public static List<Figure> convergence(StudyResult result, String matrix) {
    List<Figure> figures = new ArrayList<>();
    grouped(result.runs(), Run::precision)
        .forEach(
            (precision, runs) ->
                figures.add(
                    histories(
                        matrix + ", " + precision,
                        spread(firstOfEach(runs, StudyCharts::methodAndN)),
                        StudyCharts::methodAndN)));
    return figures;
  }

  /** Returns all the charts that the runs of one precision have data for. */
  public static List<Figure> ofPrecision(List<Run> runs) {
    List<Figure> figures = new ArrayList<>(List.of(residuals("", runs), times("", runs)));
    figures.add(
        againstN(
            new Figure("Forward error against n", "n", "relative error of x", true),
            runs,
            run -> run.forwardError().map(Magnitude::log10).orElse(Double.NaN)));
    Figure products = new Figure("Products against n", "n", "products with A", false);
    figures.add(withBaseline(products, runs, run -> (double) run.products()));
    grouped(runs, Run::krylovMethod)
        .forEach(
            (method, ofMethod) ->
                figures.add(
                    histories(
                        "Convergence: " + method.label(),
                        spread(firstOfEach(ofMethod, Run::n)),
                        run ->
                            method.largestN() == 1
                                ? ValueText.method(method, 1)
                                : "n = " + run.n())));
    return figures.stream().filter(figure -> !figure.isEmpty()).toList();
  }

  /** Returns for each method the histories of its largest n, one per precision. */
  public static List<Figure> acrossPrecisions(List<Run> all) {
    List<Figure> figures = new ArrayList<>();
    grouped(all, Run::krylovMethod)
        .forEach(
            (method, runs) -> {
              int n = runs.stream().mapToInt(Run::n).max().orElseThrow();
              List<Run> largest = runs.stream().filter(run -> run.n() == n).toList();
              figures.add(
                  histories(
                      methodAndN(largest.get(0)),
                      spread(firstOfEach(largest, Run::precision)),
                      Run::precision));
            });
    return figures.stream().filter(figure -> !figure.isEmpty()).toList();
  }

  public static <K> Map<K, List<Run>> grouped(List<Run> runs, Function<Run, K> key) {
    return runs.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  private static <K> List<Run> firstOfEach(List<Run> runs, Function<Run, K> key) {
    return grouped(runs, key).values().stream().map(same -> same.get(0)).toList();
  }

  private static String methodAndN(Run run) {
    return run.krylovMethod().label()
        + (run.krylovMethod().largestN() == 1 ? "" : ", n = " + run.n());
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
    List<Run> baseline =
        runs.stream()
            .filter(run -> run.krylovMethod() == Method.BICGSTAB && run.status().isPresent())
            .toList();
    if (!baseline.isEmpty()) {
      figure.level(
          baseline.stream().allMatch(Run::converged) ? "BiCGStab" : "BiCGStab, not converged",
          median(baseline, value));
    }
    return figure;
  }

  /** Adds a line through the medians over seeds, and a mark for each run, per method and κ. */
  private static Figure againstN(Figure figure, List<Run> runs, ToDoubleFunction<Run> value) {
    List<Run> measured = runs.stream().filter(run -> run.status().isPresent()).toList();
    List<Run> swept =
        measured.stream().filter(run -> run.krylovMethod() != Method.BICGSTAB).toList();
    List<Run> shown = swept.isEmpty() ? measured : swept;
    Function<Run, Point> point = run -> new Point(run.n(), value.applyAsDouble(run));
    boolean severalKappas =
        shown.stream().map(Run::kappa).filter(OptionalDouble::isPresent).distinct().count() > 1;
    int colour = 0;
    for (List<Run> curve :
        grouped(shown, run -> List.of(run.krylovMethod(), run.kappa())).values()) {
      Run first = curve.get(0);
      String name =
          first.krylovMethod().label()
              + (severalKappas && first.kappa().isPresent()
                  ? ", kappa " + first.kappa().getAsDouble()
                  : "");
      Marker marker = MARKERS.get(first.method().ordinal() % MARKERS.size());
      List<Point> medians = new ArrayList<>();
      grouped(curve, Run::n).forEach((n, seeds) -> medians.add(new Point(n, median(seeds, value))));
      medians.sort(Comparator.comparingDouble(Point::x));
      figure.add(name, medians, Figure.colour(colour), Line.SOLID, marker);
      if (curve.size() > medians.size()) {
        figure.add(
            "", curve.stream().map(point).toList(), Figure.colour(colour), Line.NONE, marker);
      }
      colour++;
    }
    figure.flagFailures(shown.stream().filter(run -> !run.converged()).map(point).toList());
    return figure;
  }

  private static Figure histories(String title, List<Run> runs, Function<Run, String> name) {
    Figure figure = HistoryChart.empty(title);
    List<Point> failures = new ArrayList<>();
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      List<Point> checked = HistoryChart.points(run.trueHistory());
      figure.add(
          "",
          HistoryChart.points(run.history()),
          Figure.colour(i),
          Line.DASHED,
          SeriesMarkers.NONE);
      figure.add(name.apply(run), checked, Figure.colour(i), Line.SOLID, SeriesMarkers.NONE);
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

  /** Returns a few of the runs, evenly spaced from the first to the last. */
  private static List<Run> spread(List<Run> runs) {
    return runs.size() <= MOST_HISTORIES
        ? runs
        : IntStream.range(0, MOST_HISTORIES)
            .mapToObj(i -> runs.get(i * (runs.size() - 1) / (MOST_HISTORIES - 1)))
            .toList();
  }

  private static double median(List<Run> runs, ToDoubleFunction<Run> value) {
    return runs.stream().mapToDouble(value).sorted().toArray()[runs.size() / 2];
  }
}
