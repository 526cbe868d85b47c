package org.mlstab.cli.output;

import com.google.common.base.Strings;

/** Columns of text, printed a row at a time, so that their widths are fixed beforehand. */
public final class Table {
  private final int[] widths;

  /** A negative width aligns its column on the left. */
  public Table(int... widths) {
    this.widths = widths.clone();
  }

  public String row(Object... cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.length; i++) {
      String text = cells[i].toString();
      line.append(
              widths[i] < 0
                  ? Strings.padEnd(text, -widths[i], ' ')
                  : Strings.padStart(text, widths[i], ' '))
          .append("  ");
    }
    return line.toString().stripTrailing();
  }
}
