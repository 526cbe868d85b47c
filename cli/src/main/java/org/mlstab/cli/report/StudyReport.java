package org.mlstab.cli.report;

import static java.util.Objects.requireNonNull;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.chart.Figure;
import org.mlstab.cli.chart.Pictures;
import org.mlstab.cli.chart.StudyCharts;
import org.mlstab.study.Run;
import org.mlstab.study.StudyResult;

/**
 * A study as one HTML page that loads nothing else: charts of E(n), time, forward error and
 * products against n, convergence histories, and a table of all runs. Every text is escaped.
 * Immutable and thread-safe. It needs no display, but Java must find a font.
 *
 * <pre>{@code
 * try (Writer out = Files.newBufferedWriter(Path.of("study.html"))) {
 *   StudyReport.of(result, "utm5940").writeHtml(out);
 * }
 * }</pre>
 */
public final class StudyReport {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff; max-width: 1140px; margin: 2em auto; padding: 0 1em; overflow-wrap: anywhere; }
      h1 { font-size: 1.5em; } h2 { font-size: 1.2em; margin-top: 1.8em; border-bottom: 1px solid #ccc; }
      .charts { display: flex; flex-wrap: wrap; gap: 12px; } svg { max-width: 100%; height: auto; }
      .scroll { overflow-x: auto; } pre { white-space: pre-wrap; font-size: 13px; }
      table { border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
      th, td { padding: 2px 8px; text-align: right; white-space: nowrap; border-bottom: 1px solid #eee; }
      th:last-child, td:last-child { text-align: left; white-space: normal; min-width: 16em; }
      .failed { background: #fdecec; color: #900; }
      </style>
      """;

  private static final String KEY =
      "E(n) is ‖b − A·x‖/‖b‖, recomputed from the returned x. A red box marks a run that did not"
          + " converge. With several seeds, lines join the medians. In the convergence charts a solid"
          + " line is the true residual and a dashed one the recurrence's, for the first seed and κ"
          + " and at most six runs. Times are measured apart from the recording of true residuals.";

  private static final List<String> COLUMNS =
      List.of(
          "precision",
          "method",
          "n",
          "κ",
          "seed",
          "precond.",
          "status",
          "steps",
          "products",
          "E(n)",
          "recurrence",
          "forward error",
          "ms",
          "why it failed");

  private final StudyResult result;
  private final String title;
  private final List<String> notes;
  private final List<String> comments;

  private StudyReport(StudyResult result, String title, List<String> notes, List<String> comments) {
    this.result = result;
    this.title = title;
    this.notes = notes;
    this.comments = comments;
  }

  /** Returns the report of a study, under a title such as the matrix's name. */
  public static StudyReport of(StudyResult result, String title) {
    return new StudyReport(requireNonNull(result), requireNonNull(title), List.of(), List.of());
  }

  /** Returns the report with these sentences under its title. */
  public StudyReport withNotes(List<String> sentences) {
    return new StudyReport(result, title, List.copyOf(sentences), comments);
  }

  /** Returns the report with the comment lines of the matrix's file. */
  public StudyReport withComments(List<String> lines) {
    return new StudyReport(result, title, notes, List.copyOf(lines));
  }

  /** Writes the page, which declares itself as UTF-8. */
  public void writeHtml(Appendable out) throws IOException {
    out.append(HEAD).append(element("title", "Study of " + title)).append("</head><body>\n");
    introduce(out);
    Map<String, List<Run>> precisions = StudyCharts.grouped(result.runs(), Run::precision);
    int section = 0;
    if (precisions.size() > 1) {
      out.append(element("h2", "Across precisions"));
      charts(StudyCharts.acrossPrecisions(result.runs()), section++, out);
    }
    for (Map.Entry<String, List<Run>> precision : precisions.entrySet()) {
      List<Run> runs = precision.getValue();
      out.append(element("h2", precision.getKey() + ", tolerance " + runs.get(0).tolerance()));
      for (String reason :
          runs.stream()
              .filter(run -> run.status().isEmpty())
              .map(Run::reason)
              .distinct()
              .toList()) {
        out.append("<p class=\"failed\">Failed: ").append(escape(reason)).append("</p>\n");
      }
      charts(StudyCharts.ofPrecision(runs), section++, out);
    }
    table(out);
    out.append("</body></html>\n");
  }

  private void introduce(Appendable out) throws IOException {
    out.append(element("h1", "Study of " + title));
    if (result.cancelled()) {
      out.append(
          "<p class=\"failed\">The study was interrupted: runs or their timings are missing.</p>\n");
    }
    long converged = result.runs().stream().filter(Run::converged).count();
    String reference =
        result.referenceResidual().isPresent()
            ? "Forward errors are against "
            : "There are no forward errors: ";
    out.append(
        element(
            "p",
            converged
                + " of "
                + result.runs().size()
                + " runs converged. "
                + String.join(" ", notes)
                + " "
                + reference
                + result.referenceNote()
                + "."));
    out.append(element("p", KEY));
    if (!comments.isEmpty()) {
      out.append("<details><summary>Comments in the file</summary>")
          .append(element("pre", String.join("\n", comments)))
          .append("</details>\n");
    }
  }

  private static void charts(List<Figure> figures, int section, Appendable out) throws IOException {
    out.append("<div class=\"charts\">\n");
    for (int i = 0; i < figures.size(); i++) {
      out.append(Pictures.svg(List.of(figures.get(i)), "chart" + section + "-" + i + "-"));
    }
    out.append("</div>\n");
  }

  private void table(Appendable out) throws IOException {
    out.append(element("h2", "All runs")).append("<div class=\"scroll\"><table>\n<tr>");
    for (String column : COLUMNS) {
      out.append(element("th", column));
    }
    out.append("</tr>\n");
    for (Run run : result.runs()) {
      out.append(run.converged() ? "<tr>" : "<tr class=\"failed\">");
      for (Object cell : cells(run)) {
        out.append(element("td", cell.toString()));
      }
      out.append("</tr>\n");
    }
    out.append("</table></div>\n");
  }

  private static List<Object> cells(Run run) {
    boolean ran = run.status().isPresent();
    return List.of(
        run.precision(),
        run.krylovMethod().label(),
        run.n(),
        run.kappa().isPresent() ? run.kappa().getAsDouble() : "",
        run.seed(),
        run.preconditioner(),
        run.statusLabel(),
        ran ? run.iterations() : "",
        ran ? run.products() : "",
        run.residual().map(Magnitude::toString).orElse(""),
        run.recurrenceResidual().map(Magnitude::toString).orElse(""),
        run.forwardError().map(Magnitude::toString).orElse(""),
        ran ? String.format(Locale.ROOT, "%.2f", run.time().toNanos() / 1e6) : "",
        run.converged() ? "" : run.reason());
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escape(text) + "</" + tag + ">";
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?"));
  }
}
