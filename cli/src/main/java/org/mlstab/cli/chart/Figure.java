package org.mlstab.cli.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * One chart. A logarithmic one is given log₁₀ of its values, so that they may lie far below the
 * range of a double; −∞, for an exact zero, is drawn on a floor below all else. Not thread-safe.
 */
public final class Figure {
  static final int WIDTH = 560;
  static final int HEIGHT = 400;

  /** Okabe and Ito's colours, which stay distinct under colour blindness. */
  private static final int[] PALETTE = {
    0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x555555
  };

  private static final Color ALARM = new Color(0xd00000);
  private static final int LONGEST_TITLE = 64;
  private static final int LEGEND_ROW_CHARACTERS = 84;

  private final String title;
  private final String xTitle;
  private final String yTitle;
  private final boolean logarithmic;
  private final List<Curve> curves = new ArrayList<>();

  record Point(double x, double y) {}

  enum Line {
    NONE,
    SOLID,
    DASHED
  }

  /** A curve with no name stays out of the legend, and a level spans the chart at its one y. */
  private record Curve(
      String name, List<Point> points, Color colour, Line line, Marker marker, boolean level) {}

  Figure(String title, String xTitle, String yTitle, boolean logarithmic) {
    String printable = title.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]", "?");
    int excess = printable.codePointCount(0, printable.length()) - LONGEST_TITLE;
    this.title =
        excess > 0
            ? "..." + printable.substring(printable.offsetByCodePoints(0, excess))
            : printable;
    this.xTitle = xTitle;
    this.yTitle = yTitle;
    this.logarithmic = logarithmic;
  }

  static Color colour(int index) {
    return new Color(PALETTE[index % PALETTE.length]);
  }

  String title() {
    return title;
  }

  /** Returns the chart in words, since its own text is drawn as outlines. */
  String description() {
    DoubleSummaryStatistics ys =
        curves.stream()
            .flatMap(curve -> curve.points().stream())
            .mapToDouble(Point::y)
            .filter(Double::isFinite)
            .summaryStatistics();
    DoubleFunction<String> label = logarithmic ? Figure::powerOfTen : Figure::plain;
    String range =
        ys.getCount() == 0
            ? ""
            : ", from " + label.apply(ys.getMin()) + " to " + label.apply(ys.getMax()) + ",";
    List<String> names = curves.stream().map(Curve::name).filter(name -> !name.isEmpty()).toList();
    return yTitle + range + " against " + xTitle + ": " + String.join("; ", names) + ".";
  }

  /** Adds a curve, without its points that are NaN or +∞. */
  void add(String name, List<Point> points, Color colour, Line line, Marker marker) {
    List<Point> drawable = points.stream().filter(p -> p.y() < Double.POSITIVE_INFINITY).toList();
    if (!drawable.isEmpty()) {
      Marker shown =
          drawable.size() == 1 && marker == SeriesMarkers.NONE ? SeriesMarkers.CIRCLE : marker;
      curves.add(new Curve(name, drawable, colour, line, shown, false));
    }
  }

  /** Adds a horizontal line. */
  void level(String name, double y) {
    if (Double.isFinite(y)) {
      curves.add(
          new Curve(
              name, List.of(new Point(0, y)), Color.BLACK, Line.SOLID, SeriesMarkers.NONE, true));
    }
  }

  /** Draws a red box round each point. */
  void flagFailures(List<Point> points) {
    add("not converged", points, ALARM, Line.NONE, new Box());
  }

  boolean isEmpty() {
    return curves.stream().allMatch(Curve::level);
  }

  void paint(Graphics2D graphics) {
    DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
    DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
    List<Point> zeros = new ArrayList<>();
    for (Curve curve : curves) {
      for (Point point : curve.points()) {
        if (!curve.level()) {
          xs.accept(point.x());
        }
        if (Double.isFinite(point.y())) {
          ys.accept(point.y());
        } else {
          zeros.add(point);
        }
      }
    }
    double left =
        xs.getCount() == 0 ? 0 : xs.getMin() > 1 && xs.getMin() < xs.getMax() ? xs.getMin() : 0;
    double right = Math.max(left + 1, xs.getMax());
    double low = ys.getCount() == 0 ? 0 : ys.getMin();
    double high = ys.getCount() == 0 ? 0 : ys.getMax();
    double floor = Math.floor(low - (zeros.isEmpty() ? 0 : Math.max(1, (high - low) / 8)));

    XYChart chart = new XYChart(WIDTH, HEIGHT);
    style(chart);
    chart.getStyler().setXAxisMin(left).setXAxisMax(right);
    chart
        .getStyler()
        .setYAxisMin(logarithmic ? floor : 0)
        .setYAxisMax(logarithmic ? Math.max(floor + 1, Math.ceil(high)) : high > 0 ? high : 1);
    for (Curve curve : curves) {
      double y = curve.points().get(0).y();
      plot(
          chart,
          curve,
          curve.level() ? List.of(new Point(left, y), new Point(right, y)) : curve.points(),
          floor);
    }
    if (!zeros.isEmpty()) {
      plot(
          chart,
          new Curve("exactly 0", zeros, Color.BLACK, Line.NONE, SeriesMarkers.TRIANGLE_DOWN, false),
          zeros,
          floor);
    }
    int legend =
        chart.getSeriesMap().values().stream()
            .filter(XYSeries::isShowInLegend)
            .mapToInt(s -> s.getLabel().length() + 6)
            .sum();
    if (legend > LEGEND_ROW_CHARACTERS) {
      chart
          .getStyler()
          .setLegendPosition(Styler.LegendPosition.OutsideE)
          .setLegendLayout(Styler.LegendLayout.Vertical);
    }
    chart.paint(graphics, WIDTH, HEIGHT);
  }

  private static void plot(XYChart chart, Curve curve, List<Point> points, double floor) {
    XYSeries series =
        chart.addSeries(
            "series " + chart.getSeriesMap().size(),
            points.stream().mapToDouble(Point::x).toArray(),
            points.stream().mapToDouble(p -> Math.max(floor, p.y())).toArray());
    series.setLabel(curve.name()).setShowInLegend(!curve.name().isEmpty());
    series.setLineColor(curve.colour());
    series.setMarker(curve.marker()).setMarkerColor(curve.colour());
    float[] dashes = curve.line() == Line.DASHED ? new float[] {3, 3} : null;
    series.setLineStyle(
        new BasicStroke(
            dashes == null ? 1.4f : 1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    if (curve.line() == Line.NONE) {
      series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter);
    }
  }

  private void style(XYChart chart) {
    chart.setTitle(title);
    chart.setXAxisTitle(xTitle);
    chart.setYAxisTitle(yTitle);
    Font text = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    XYStyler styler = chart.getStyler();
    styler.setLocale(Locale.ROOT);
    styler.setChartBackgroundColor(Color.WHITE);
    styler.setChartTitleFont(text.deriveFont(Font.BOLD, 12));
    styler.setAxisTitleFont(text).setAxisTickLabelsFont(text).setLegendFont(text);
    styler.setPlotGridLinesColor(new Color(0xe4e4e4)).setPlotGridLinesStroke(new BasicStroke(1));
    styler
        .setLegendPosition(Styler.LegendPosition.OutsideS)
        .setLegendLayout(Styler.LegendLayout.Horizontal);
    styler.setLegendBorderColor(Color.WHITE).setLegendPadding(5).setLegendSeriesLineLength(18);
    styler.setMarkerSize(7);
    styler.setxAxisTickLabelsFormattingFunction(Figure::plain);
    styler.setyAxisTickLabelsFormattingFunction(logarithmic ? Figure::powerOfTen : Figure::plain);
  }

  private static String plain(double value) {
    return new BigDecimal(value).round(new MathContext(7)).stripTrailingZeros().toPlainString();
  }

  private static String powerOfTen(double logarithm) {
    long exponent = (long) Math.floor(logarithm + 1e-9);
    double leading = Math.pow(10, logarithm - exponent);
    return String.format(Locale.ROOT, leading < 1.001 ? "%.0fe%d" : "%.1fe%d", leading, exponent);
  }

  private static final class Box extends Marker {
    @Override
    public void paint(Graphics2D graphics, double x, double y, int size) {
      graphics.setStroke(new BasicStroke(1));
      graphics.draw(new Rectangle2D.Double(x - size + 1, y - size + 1, 2 * size - 2, 2 * size - 2));
    }
  }
}
