package org.mlstab.cli.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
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

  static final int COLOURS = PALETTE.length;
  static final Color INK = Color.BLACK;

  private static final int BAND_OPACITY = 45;
  private static final Color ALARM = new Color(0xd00000);
  private static final int LONGEST_TITLE = 64;
  private static final int LEGEND_ROW_CHARACTERS = 84;

  private final String title;
  private final String xTitle;
  private final String yTitle;
  private final boolean logarithmic;
  private final List<Curve> curves = new ArrayList<>();
  private boolean logarithmicX;

  record Point(double x, double y) {}

  enum Line {
    NONE,
    SOLID,
    DASHED,
    /** The points outline an area. */
    BAND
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

  static List<Figure> drawable(List<Figure> figures) {
    return figures.stream().filter(figure -> !figure.isEmpty()).toList();
  }

  /** Takes each x, too, as log₁₀ of a value. */
  void useLogarithmicX() {
    logarithmicX = true;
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

  /** Adds a curve through the median at each x, in a band from the least to the largest y there. */
  void addMedians(String name, List<Point> points, Color colour, Line line, Marker marker) {
    Map<Double, List<Point>> columns =
        points.stream()
            .filter(p -> p.y() < Double.POSITIVE_INFINITY)
            .sorted(Comparator.comparingDouble(Point::y))
            .collect(Collectors.groupingBy(Point::x, TreeMap::new, Collectors.toList()));
    List<Point> medians = new ArrayList<>();
    Deque<Point> outline = new ArrayDeque<>();
    for (List<Point> column : columns.values()) {
      medians.add(column.get(column.size() / 2));
      outline.addFirst(column.get(0));
      outline.addLast(column.get(column.size() - 1));
    }
    if (columns.values().stream().anyMatch(column -> column.size() > 1)) {
      // At a single x the band has no width, and shows as a bar.
      Line form = columns.size() == 1 ? Line.SOLID : Line.BAND;
      curves.add(0, new Curve("", List.copyOf(outline), colour, form, SeriesMarkers.NONE, false));
    }
    add(name, medians, colour, line, marker);
  }

  /** Adds a horizontal line. */
  void level(String name, double y) {
    if (Double.isFinite(y)) {
      long earlier = curves.stream().filter(Curve::level).count();
      Color shade = earlier < 2 ? INK : earlier < 4 ? Color.GRAY : Color.LIGHT_GRAY;
      Line line = earlier % 2 == 0 ? Line.SOLID : Line.DASHED;
      curves.add(new Curve(name, List.of(new Point(0, y)), shade, line, SeriesMarkers.NONE, true));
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
    left = logarithmicX && xs.getCount() > 0 ? Math.floor(xs.getMin()) : left;
    double right = Math.max(left + 1, Math.ceil(xs.getMax()));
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
    // The library ticks evenly spaced data at every value, however close; this hidden curve is
    // uneven.
    List<Point> uneven =
        List.of(
            new Point(left, floor),
            new Point(left + 0.01, floor + 0.01),
            new Point(right, floor + 0.1));
    plot(chart, new Curve("", uneven, INK, Line.NONE, SeriesMarkers.NONE, false), uneven, floor);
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
    if (curve.line() == Line.BAND) {
      Color pale = new Color(curve.colour().getRGB() & 0xFFFFFF | BAND_OPACITY << 24, true);
      series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea);
      series.setLineStyle(SeriesLines.NONE).setFillColor(pale);
    }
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
    // Ticks between whole numbers get equal labels, which makes the library space them wider.
    styler.setxAxisTickLabelsFormattingFunction(x -> (logarithmicX ? "1e" : "") + Math.round(x));
    styler.setyAxisTickLabelsFormattingFunction(y -> logarithmic ? "1e" + Math.round(y) : plain(y));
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
