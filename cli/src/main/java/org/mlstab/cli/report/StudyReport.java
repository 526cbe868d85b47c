package org.mlstab.cli.report;

import static java.util.Objects.requireNonNull;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.Main;
import org.mlstab.cli.chart.Figure;
import org.mlstab.cli.chart.Pictures;
import org.mlstab.cli.chart.RoundOffCharts;
import org.mlstab.cli.chart.Setting;
import org.mlstab.cli.chart.StudyCharts;
import org.mlstab.cli.output.Findings;
import org.mlstab.cli.output.StudyTable;
import org.mlstab.cli.output.StudyTable.Column;
import org.mlstab.study.Run;
import org.mlstab.study.StudyResult;

/**
 * A study as one HTML page that loads nothing else: the findings, a table of all runs, charts of
 * round-off, convergence and cost, and what it takes to repeat the study. Every text is escaped.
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
      .scroll { overflow: auto; max-height: 75vh; } pre { white-space: pre-wrap; font-size: 13px; }
      ul { padding-left: 1.2em; } .key { color: #555; font-size: 13px; }
      table { border-collapse: collapse; font-size: 12px; font-variant-numeric: tabular-nums; }
      th, td { padding: 2px 5px; text-align: right; white-space: nowrap; border-bottom: 1px solid #eee; }
      th { position: sticky; top: 0; background: #f4f4f4; } .words { text-align: left; }
      .failed { background: #fdecec; color: #900; }
      </style>
      """;

  private static final String COLUMN_KEY =
      "E(n) is ‖b − A·x‖/‖b‖ for the returned x, and recurrence is what the method took it to be."
          + " Error is ‖x − x*‖/‖x*‖, and backward is ‖b − A·x‖/(‖A‖·‖x‖ + ‖b‖). Gap is the largest"
          + " ‖b − A·x − r‖/‖b‖ along the run, for the recurrence’s r; bound is u·‖A‖·max ‖x‖/‖b‖."
          + " Loss is the largest cosine between vectors that the method takes to be orthogonal."
          + " Parts is the first step whose residual is 10% off that of the same run in the"
          + " reference precision.";

  private static final String CHART_KEY =
      "A red box marks a run that did not converge. With several seeds, a line joins the medians and"
          + " a band spans them all. A run stops at its tolerance, so only a tolerance that it cannot"
          + " meet shows the accuracy that it can attain. In the convergence charts a solid line is"
          + " the true residual and a dashed one the recurrence’s, at the same steps, for the first"
          + " seed and at most six runs.";

  private final StudyResult result;
  private final String title;
  private final List<String> notes;
  private final List<String> comments;
  private final String command;

  private StudyReport(
      StudyResult result, String title, List<String> notes, List<String> comments, String command) {
    this.result = result;
    this.title = title;
    this.notes = notes;
    this.comments = comments;
    this.command = command;
  }

  /** Returns the report of a study, under a title such as the matrix's name. */
  public static StudyReport of(StudyResult result, String title) {
    return new StudyReport(requireNonNull(result), requireNonNull(title), List.of(), List.of(), "");
  }

  /** Returns the report with these sentences under its title. */
  public StudyReport withNotes(List<String> sentences) {
    return new StudyReport(result, title, List.copyOf(sentences), comments, command);
  }

  /** Returns the report with the comment lines of the matrix's file. */
  public StudyReport withComments(List<String> lines) {
    return new StudyReport(result, title, notes, List.copyOf(lines), command);
  }

  /** Returns the report with the command or code that repeats the study. */
  public StudyReport withCommand(String text) {
    return new StudyReport(result, title, notes, comments, requireNonNull(text));
  }

  /** Writes the page, which declares itself as UTF-8. */
  public void writeHtml(Appendable out) throws IOException {
    out.append(HEAD).append(element("title", "Study of " + title)).append("</head><body>\n");
    introduce(out);
    table(out);
    out.append(element("h2", "Round-off")).append(element("p", "key", CHART_KEY));
    Map<String, List<Run>> precisions = Setting.grouped(result.runs(), Run::precision);
    List<Figure> roundOff = new ArrayList<>(RoundOffCharts.accuracy("", result));
    precisions.forEach(
        (name, runs) -> roundOff.addAll(RoundOffCharts.ofPrecision(name + ": ", runs)));
    int section = 0;
    charts(roundOff, section++, out);
    if (precisions.size() > 1) {
      out.append(element("h2", "Convergence across precisions"));
      charts(StudyCharts.acrossPrecisions(result.runs()), section++, out);
    }
    for (List<Run> runs : precisions.values()) {
      List<Figure> figures = new ArrayList<>(StudyCharts.ofPrecision(runs));
      figures.addAll(RoundOffCharts.errors(runs));
      if (!figures.isEmpty()) {
        Run first = runs.get(0);
        out.append(element("h2", first.precision() + ", tolerance " + first.tolerance()));
        charts(figures, section++, out);
      }
    }
    record(out);
    out.append("</body></html>\n");
  }

  private void introduce(Appendable out) throws IOException {
    out.append(element("h1", "Study of " + title));
    if (result.cancelled()) {
      out.append(
          element("p", "failed", "The study was interrupted: runs or their timings are missing."));
    }
    out.append(element("p", String.join(" ", notes))).append(element("h2", "Findings"));
    list(Findings.of(result), out);
  }

  private void table(Appendable out) throws IOException {
    List<Column> columns = StudyTable.columns(result.runs(), false);
    if (!result.runs().stream().allMatch(Run::converged)) {
      columns.add(new Column("why it failed", true, run -> run.converged() ? "" : run.reason()));
    }
    out.append(element("h2", "All runs")).append("<div class=\"scroll\"><table>\n<tr>");
    for (Column column : columns) {
      out.append(element("th", column.words() ? "words" : "", column.title()));
    }
    out.append("</tr>\n");
    for (Run run : result.runs()) {
      out.append(run.converged() ? "<tr>" : "<tr class=\"failed\">");
      for (Column column : columns) {
        out.append(element("td", column.words() ? "words" : "", column.cell().apply(run)));
      }
      out.append("</tr>\n");
    }
    out.append("</table></div>\n").append(element("p", "key", COLUMN_KEY));
  }

  private void record(Appendable out) throws IOException {
    out.append(element("h2", "To repeat this study"));
    if (!command.isEmpty()) {
      out.append(element("pre", command));
    }
    List<String> facts = new ArrayList<>();
    facts.add("mlstab " + Main.version() + ", on Java " + Runtime.version() + ".");
    Map<String, Magnitude> roundoffs = new LinkedHashMap<>();
    for (Run run : result.runs()) {
      roundoffs.put(run.precision(), run.unitRoundoff());
      run.preconditionerRoundoff().ifPresent(u -> roundoffs.put(Setting.factorPrecision(run), u));
    }
    roundoffs.forEach((name, u) -> facts.add(name + " has u = " + u + "."));
    result.runs().stream()
        .map(Run::preconditionerDescription)
        .filter(description -> !description.isEmpty())
        .distinct()
        .forEach(description -> facts.add("Preconditioner: " + description + "."));
    facts.add(
        (result.referenceResidual().isPresent()
                ? "Forward errors are against "
                : "There are no forward errors: ")
            + result.referenceNote()
            + ".");
    facts.add("Times include set-up, and leave out the measuring.");
    list(facts, out);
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

  private static void list(List<String> items, Appendable out) throws IOException {
    out.append("<ul>\n");
    for (String item : items) {
      out.append(element("li", item)).append('\n');
    }
    out.append("</ul>\n");
  }

  private static String element(String tag, String style, String text) {
    String attribute = style.isEmpty() ? "" : " class=\"" + style + "\"";
    return "<" + tag + attribute + ">" + escape(text) + "</" + tag + ">";
  }

  private static String element(String tag, String text) {
    return element(tag, "", text);
  }

  private static String escape(String text) {
    return HtmlEscapers.htmlEscaper().escape(text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?"));
  }
}
