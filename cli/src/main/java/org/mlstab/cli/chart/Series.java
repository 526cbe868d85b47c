package org.mlstab.cli.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.mlstab.cli.chart.Figure.Line;
import org.mlstab.cli.chart.Figure.Point;
import org.mlstab.study.Run;

/** Draws a study's runs as series, where several seeds make a band. */
final class Series {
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

  private Series() {}

  /** Adds one point per run, joined along a setting, and flags the runs that did not converge. */
  static Figure against(Setting axis, Figure figure, List<Run> runs, Function<Run, Point> point) {
    List<Run> shown = Setting.withoutBaseline(runs);
    int colour = 0;
    for (Map.Entry<String, List<Run>> series : Setting.series(shown, axis).entrySet()) {
      Marker marker = MARKERS.get(series.getValue().get(0).method().ordinal() % MARKERS.size());
      figure.addMedians(
          series.getKey(),
          series.getValue().stream().map(point).toList(),
          Figure.colour(colour),
          colour++ / Figure.COLOURS % 2 == 0 ? Line.SOLID : Line.DASHED,
          marker);
    }
    figure.flagFailures(shown.stream().filter(run -> !run.converged()).map(point).toList());
    return figure;
  }

  /** Returns the points of all runs, at each x where every run has one. */
  static List<Point> atCommonSteps(List<Run> runs, Function<Run, List<Point>> curve) {
    List<List<Point>> curves = runs.stream().map(curve).filter(c -> !c.isEmpty()).toList();
    List<Point> common = new ArrayList<>();
    for (List<Point> points : curves) {
      for (Point point : points) {
        if (curves.stream().allMatch(other -> other.stream().anyMatch(p -> p.x() == point.x()))) {
          common.add(point);
        }
      }
    }
    return common;
  }

  /** Returns a few of the series, evenly spaced from the first to the last. */
  static List<Map.Entry<String, List<Run>>> few(Map<String, List<Run>> series) {
    List<Map.Entry<String, List<Run>>> all = List.copyOf(series.entrySet());
    return all.size() <= MOST_HISTORIES
        ? all
        : IntStream.range(0, MOST_HISTORIES)
            .mapToObj(i -> all.get(i * (all.size() - 1) / (MOST_HISTORIES - 1)))
            .toList();
  }
}
