package org.mlstab.bench.speed;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import javax.imageio.ImageIO;
import org.knowm.xchart.AnnotationLine;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategorySeries.CategorySeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws each contender's speed relative to PETSc, as bars. */
final class SpeedupChart {
  /** By contender, and distinct for colour-blind readers. */
  private static final int[] COLOURS = {0x000000, 0x0072B2, 0x56B4E9, 0xE69F00, 0x999999};

  private SpeedupChart() {}

  static void write(Results results, Path png) throws IOException {
    List<String> systems = List.copyOf(results.systems());
    CategoryChart chart = new CategoryChart(Math.max(800, 80 * systems.size()), 540);
    chart.setTitle("Speed to a checked solution, with ILU(0) on one core");
    chart.setYAxisTitle("Times as fast as PETSc's best method");
    chart
        .getStyler()
        .setAvailableSpaceFill(0.75)
        .setYAxisMin(0.0)
        .setXAxisLabelRotation(35)
        .setPlotGridVerticalLinesVisible(false)
        .setPlotBorderVisible(false)
        .setChartBackgroundColor(Color.WHITE)
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal);
    for (Contender contender : results.challengers()) {
      List<Double> bars =
          systems.stream()
              .map(s -> results.speedup(s, contender))
              .map(r -> r.isNaN() ? 0 : r)
              .toList();
      chart.addSeries(contender.title, systems, bars).setFillColor(colour(contender));
    }
    chart
        .addSeries(Contender.PETSC.title, systems, Collections.nCopies(systems.size(), 1.0))
        .setChartCategorySeriesRenderStyle(CategorySeriesRenderStyle.Line)
        .setMarker(SeriesMarkers.NONE)
        .setLineColor(colour(Contender.PETSC));
    // The series gives the legend its entry, but stops short of the outer bars.
    chart.addAnnotation(new AnnotationLine(1, false, false));
    chart.getStyler().setAnnotationLineColor(colour(Contender.PETSC));
    ImageIO.write(BitmapEncoder.getBufferedImage(chart), "png", png.toFile());
  }

  private static Color colour(Contender contender) {
    return new Color(COLOURS[contender.ordinal()]);
  }
}
