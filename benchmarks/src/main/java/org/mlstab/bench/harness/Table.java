package org.mlstab.bench.harness;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Strings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A Markdown table, padded to be read as plain text too. All but the first column align right. */
public final class Table {
  private static final MathContext THREE_DIGITS = new MathContext(3);

  private final List<List<String>> rows = new ArrayList<>();

  public Table(String... headings) {
    rows.add(List.of(headings));
  }

  /** Adds a row, blank where it is short. Doubles and integers go through {@link #format}. */
  public Table row(Object... cells) {
    int width = rows.get(0).size();
    checkArgument(cells.length <= width, "%s cells do not fit %s columns", cells.length, width);
    rows.add(
        IntStream.range(0, width).mapToObj(j -> j < cells.length ? format(cells[j]) : "").toList());
    return this;
  }

  /** Returns integers in full, and doubles to three digits, with NaN as a dash. */
  public static String format(Object cell) {
    if (cell instanceof Integer || cell instanceof Long) {
      return String.format(Locale.ROOT, "%,d", ((Number) cell).longValue());
    }
    if (!(cell instanceof Double value)) {
      return cell.toString();
    }
    if (!Double.isFinite(value)) {
      return "-";
    }
    if (value != 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e9)) {
      return String.format(Locale.ROOT, "%.1e", value);
    }
    BigDecimal rounded = new BigDecimal(value).round(THREE_DIGITS);
    int decimals = Math.max(0, rounded.scale() + THREE_DIGITS.getPrecision() - rounded.precision());
    return String.format(Locale.ROOT, "%,." + decimals + "f", rounded);
  }

  /** Returns the geometric mean of the values that are not NaN, or NaN if there are none. */
  public static double geometricMean(Collection<Double> values) {
    return Math.exp(
        values.stream()
            .filter(v -> !v.isNaN())
            .mapToDouble(Math::log)
            .average()
            .orElse(Double.NaN));
  }

  /** Prints the table to standard output, followed by a blank line. */
  public void print() {
    System.out.println(this);
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, j -> rows.stream().mapToInt(row -> row.get(j).length()).reduce(3, Math::max));
    List<List<String>> lines = new ArrayList<>(rows);
    lines.add(
        1,
        IntStream.range(0, widths.length)
            .mapToObj(j -> "-".repeat(widths[j] - 1) + (j == 0 ? "-" : ":"))
            .toList());
    return lines.stream().map(cells -> line(cells, widths)).collect(Collectors.joining());
  }

  private static String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder("| " + Strings.padEnd(cells.get(0), widths[0], ' '));
    for (int j = 1; j < widths.length; j++) {
      line.append(" | ").append(Strings.padStart(cells.get(j), widths[j], ' '));
    }
    return line + " |\n";
  }
}
