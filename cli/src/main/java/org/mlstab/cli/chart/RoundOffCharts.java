package org.mlstab.cli.chart;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.chart.Figure.Line;
import org.mlstab.cli.chart.Figure.Point;
import org.mlstab.study.Measures;
import org.mlstab.study.Run;
import org.mlstab.study.StudyResult;

/** The charts that explain a study's errors. */
public final class RoundOffCharts {
  private static final String GAP = "||b - A x - r|| / ||b||";
  private static final String LOSS = "largest cosine that should be 0";

  private RoundOffCharts() {}

  /** Returns the accuracy across precisions, if there are several, and the charts of each. */
  public static List<Figure> all(StudyResult result, String matrix) {
    List<Figure> figures = new ArrayList<>();
    Map<String, List<Run>> precisions = Setting.grouped(result.runs(), Run::precision);
    precisions.forEach(
        (name, runs) -> figures.addAll(ofPrecision(matrix + ", " + name + ": ", runs)));
    if (precisions.size() > 1) {
      figures.addAll(0, accuracy(matrix + ": ", result));
    }
    return figures;
  }

  /** Returns the chart of the least forward error against u, if there are forward errors. */
  public static List<Figure> accuracy(String subject, StudyResult result) {
    List<Run> runs =
        Setting.atLargestN(result.runs()).stream()
            .filter(run -> !run.unitRoundoff().isZero() && run.forwardError().isPresent())
            .toList();
    Figure figure =
        new Figure(
            subject + "Attainable accuracy, largest n",
            "unit round-off u",
            "least relative error of x along the run",
            true);
    figure.useLogarithmicX();
    Series.against(
        Setting.FORMAT,
        figure,
        runs,
        run -> new Point(run.unitRoundoff().log10(), leastError(run).log10()));
    if (figure.isEmpty()) {
      return List.of();
    }
    DoubleSummaryStatistics us =
        runs.stream().mapToDouble(run -> run.unitRoundoff().log10()).summaryStatistics();
    result
        .conditionEstimate()
        .ifPresent(
            condition ->
                figure.add(
                    "cond u",
                    Stream.of(Math.floor(us.getMin() - 0.5), Math.ceil(us.getMax() + 0.5))
                        .map(u -> new Point(u, u + condition.log10()))
                        .toList(),
                    Figure.INK,
                    Line.DASHED,
                    SeriesMarkers.NONE));
    return List.of(figure);
  }

  /** Returns the gap and the loss of biorthogonality, along the runs and against n. */
  public static List<Figure> ofPrecision(String subject, List<Run> all) {
    List<Run> runs = Setting.withoutBaseline(all);
    List<Run> largest = Setting.atLargestN(runs);
    boolean oneN = largest.stream().map(Run::n).distinct().count() == 1;
    String which = oneN ? ", n = " + largest.get(0).n() : "";
    Figure gap = new Figure(subject + "Gap (bound dashed)" + which, "step", GAP, true);
    along(gap, largest, step -> Optional.of(step.gapBound()), Line.DASHED);
    along(gap, largest, step -> Optional.of(step.gap()), Line.SOLID);
    Figure loss = new Figure(subject + "Loss of biorthogonality" + which, "step", LOSS, true);
    along(loss, largest, Measures::biorthogonalityLoss, Line.SOLID);
    List<Figure> figures = new ArrayList<>(List.of(gap, loss));
    if (largest.size() < runs.size()) {
      Figure excess = new Figure(subject + "Gap over its bound", "n", "largest gap / bound", true);
      againstN(excess, runs, run -> run.gap().map(g -> g.dividedBy(run.gapBound().orElseThrow())));
      excess.level("bound", 0);
      figures.add(excess);
      Figure worst = new Figure(subject + "Largest loss of biorthogonality", "n", LOSS, true);
      againstN(worst, runs, Run::biorthogonalityLoss);
      figures.add(worst);
    }
    return Figure.drawable(figures);
  }

  /**
   * Returns the forward (solid) and the backward error (dashed) along the runs of the largest n.
   */
  public static List<Figure> errors(List<Run> runs) {
    List<Run> largest = Setting.atLargestN(runs);
    Figure figure =
        new Figure(
            "Forward and (dashed) backward error, largest n", "step", "relative error", true);
    along(figure, largest, step -> Optional.of(step.normwiseBackwardError()), Line.DASHED);
    along(figure, largest, Measures::forwardError, Line.SOLID);
    return Figure.drawable(List.of(figure));
  }

  private static Magnitude leastError(Run run) {
    return Stream.concat(
            run.forwardError().stream(),
            run.measures().stream().flatMap(step -> step.forwardError().stream()))
        .min(Magnitude::compareTo)
        .orElseThrow();
  }

  private static void againstN(
      Figure figure, List<Run> runs, Function<Run, Optional<Magnitude>> y) {
    StudyCharts.againstN(
        figure, runs, run -> y.apply(run).map(Magnitude::log10).orElse(Double.NaN));
  }

  private static void along(
      Figure figure, List<Run> runs, Function<Measures, Optional<Magnitude>> measure, Line line) {
    int colour = 0;
    for (Map.Entry<String, List<Run>> series : Series.few(Setting.series(runs))) {
      figure.addMedians(
          line == Line.SOLID ? series.getKey() : "",
          Series.atCommonSteps(series.getValue(), run -> points(run, measure)),
          Figure.colour(colour++),
          line,
          SeriesMarkers.NONE);
    }
  }

  private static List<Point> points(Run run, Function<Measures, Optional<Magnitude>> measure) {
    return run.measures().stream()
        .flatMap(m -> measure.apply(m).map(y -> new Point(m.iteration(), y.log10())).stream())
        .toList();
  }
}
