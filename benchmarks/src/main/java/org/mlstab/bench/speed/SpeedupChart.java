package org.mlstab.bench.speed;

import java.awt.BasicStroke;
import java.awt.Color;
import java.io.IOException;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.labels.StandardCategoryItemLabelGenerator;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.data.category.DefaultCategoryDataset;

/** Draws each contender's speed relative to PETSc, as bars. */
final class SpeedupChart {
  /** By contender, and distinct for colour-blind readers. */
  private static final int[] COLOURS = {0x000000, 0x0072B2, 0x56B4E9, 0xE69F00, 0x999999};

  private SpeedupChart() {}

  static void write(Results results, Path png) throws IOException {
    List<Contender> contenders = results.challengers();
    DefaultCategoryDataset bars = new DefaultCategoryDataset();
    for (Contender contender : contenders) {
      for (String system : results.systems()) {
        double speedup = results.speedup(system, contender);
        bars.addValue(Double.isNaN(speedup) ? null : speedup, contender.title, system);
      }
    }
    JFreeChart chart =
        ChartFactory.createBarChart(
            "Speed to a checked solution, with ILU(0) on one core",
            null,
            "Times as fast as PETSc's best method (the line is PETSc)",
            bars,
            PlotOrientation.HORIZONTAL,
            true,
            false,
            false);
    CategoryPlot plot = chart.getCategoryPlot();
    plot.setBackgroundPaint(Color.WHITE);
    plot.setOutlineVisible(false);
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    plot.addRangeMarker(new ValueMarker(1, Color.BLACK, new BasicStroke(1.5f)));
    plot.getRangeAxis().setUpperMargin(0.1);
    plot.getDomainAxis().setMaximumCategoryLabelWidthRatio(0.35f);
    plot.getDomainAxis().setLowerMargin(0.01);
    plot.getDomainAxis().setUpperMargin(0.01);
    BarRenderer renderer = (BarRenderer) plot.getRenderer();
    renderer.setBarPainter(new StandardBarPainter());
    renderer.setItemMargin(0);
    renderer.setDefaultItemLabelGenerator(
        new StandardCategoryItemLabelGenerator(
            "{2}", new DecimalFormat("0.0", DecimalFormatSymbols.getInstance(Locale.ROOT))));
    renderer.setDefaultItemLabelsVisible(true);
    for (int series = 0; series < contenders.size(); series++) {
      renderer.setSeriesPaint(series, new Color(COLOURS[contenders.get(series).ordinal()]));
    }
    int height = 140 + results.systems().size() * (10 + 13 * contenders.size());
    ChartUtils.saveChartAsPNG(png.toFile(), chart, 860, height);
  }
}
