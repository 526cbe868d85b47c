package org.mlstab.cli.chart;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.chart.Figure.Line;
import org.mlstab.cli.chart.Figure.Point;
import org.mlstab.krylov.Step;
import org.mlstab.solve.Solution;

/** Charts of the relative residual against the products with A. */
public final class HistoryChart {
  /** A longer history is thinned to the extremes of this many stretches. */
  private static final int STRETCHES = 300;

  private static final int MOST_NAMED = 12;

  private HistoryChart() {}

  /** Returns the chart of one solve, with the true residual of its answer. */
  public static Figure ofSolve(
      String title, String method, Solution<?> solution, Magnitude tolerance) {
    Figure figure = empty(title + ": " + method);
    figure.add(
        "recurrence", points(solution.history()), Figure.colour(0), Line.SOLID, SeriesMarkers.NONE);
    List<Point> answer =
        List.of(new Point((double) solution.products(), solution.residual().log10()));
    figure.add("true residual of x", answer, Figure.colour(1), Line.NONE, SeriesMarkers.CIRCLE);
    figure.flagFailures(solution.converged() ? List.of() : answer);
    figure.level("tolerance", tolerance.log10());
    return figure;
  }

  /** Returns the chart of several solves, numbered from 1. */
  public static Figure ofSequence(List<List<Step>> histories, Magnitude tolerance) {
    Figure figure = empty("Sequence of " + histories.size());
    for (int i = 0; i < histories.size(); i++) {
      String name = histories.size() <= MOST_NAMED ? "system " + (i + 1) : "";
      figure.add(
          name,
          points(histories.get(i)),
          Figure.colour(i),
          i / Figure.COLOURS % 2 == 0 ? Line.SOLID : Line.DASHED,
          SeriesMarkers.NONE);
    }
    figure.level("tolerance", tolerance.log10());
    return figure;
  }

  static Figure empty(String title) {
    return new Figure(title, "products with A", "relative residual", true);
  }

  private static List<Point> points(List<Step> history) {
    List<Step> kept = history;
    if (history.size() > 2 * STRETCHES) {
      kept = new ArrayList<>(List.of(history.get(0), history.get(history.size() - 1)));
      for (List<Step> stretch : Lists.partition(history, history.size() / STRETCHES)) {
        kept.add(Collections.min(stretch, Comparator.comparing(Step::residual)));
        kept.add(Collections.max(stretch, Comparator.comparing(Step::residual)));
      }
      kept.sort(Comparator.comparingInt(Step::iteration));
    }
    return kept.stream()
        .map(step -> new Point((double) step.products(), step.residual().log10()))
        .toList();
  }
}
