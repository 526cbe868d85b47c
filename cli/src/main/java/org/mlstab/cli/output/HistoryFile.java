package org.mlstab.cli.output;

import java.io.IOException;
import java.util.List;
import org.mlstab.krylov.Step;

/** The CSV of {@code --history}. */
public final class HistoryFile {
  private static final int DIGITS = 17;

  private HistoryFile() {}

  public static void write(List<Step> history, Appendable out) throws IOException {
    out.append("iteration,products,residual\n");
    for (Step step : history) {
      out.append(row(step)).append('\n');
    }
  }

  /** Writes several histories, with a last column that counts the systems from 1. */
  public static void writeAll(List<List<Step>> histories, Appendable out) throws IOException {
    out.append("iteration,products,residual,system\n");
    for (int i = 0; i < histories.size(); i++) {
      for (Step step : histories.get(i)) {
        out.append(row(step) + "," + (i + 1) + "\n");
      }
    }
  }

  private static String row(Step step) {
    return step.iteration() + "," + step.products() + "," + step.residual().toString(DIGITS);
  }
}
