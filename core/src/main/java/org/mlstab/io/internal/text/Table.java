package org.mlstab.io.internal.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.TextColumns;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.matrixmarket.MatrixMarket;
import org.mlstab.io.internal.source.Source;

/**
 * What one pass over a text file with no banner shows. The same numbers can be vectors or the
 * triplets of a matrix, so the meaning is settled later, by {@link TableVectors} and {@link
 * TableTriplets}.
 */
public final class Table {
  static final String NO_BANNER =
      "the Matrix Market banner is missing: the file must start with a line such as "
          + MatrixMarket.EXAMPLE;

  private static final int MOST_HEADINGS = 20;
  private static final Pattern NUMBERS =
      Pattern.compile(
          "(?is)[\\s\"(\\[,;]*+[+-]*+(\\.?\\d|(nan|inf|infinity|na)\\b|\u2212|#[a-z]|\\*\\*\\*|(?<=[+-])[ij]\\b).*");
  private static final Pattern EMPTY = Pattern.compile("[\\s\"\\[\\],;]*+");

  /** Lines whose commas may as well be decimal commas, or may group thousands. */
  private static final Pattern ONE_NUMBER =
      Pattern.compile(
          "\\s*+(?:[+-]?+(?:[1-9]\\d{0,2}+(?:,\\d{3})++\\.\\d++|\\d++(?:,\\d++(?:[eE][+-]?+\\d++)?+)?+)(?:\\s++|$))++");

  /** A comma that cannot be grouping thousands. */
  private static final Pattern TRUE_DECIMAL_COMMA =
      Pattern.compile("(?<!\\d)0,\\d|\\d{4},\\d|,(\\d{1,2}(?!\\d)|\\d{4}|\\d{3}[eE])");

  final Source source;

  /** The last line of words above the numbers. */
  String heading = "";

  boolean printedByPetsc;
  long firstLine;
  long lineCount;
  long cellCount;

  /** The cells of the first line. */
  int width;

  /** Why the lines make no rectangle, if they do not. */
  @Nullable MatrixFormatException ragged;

  /** Whether the lines can be one long vector, wrapped as Fortran and NumPy print it. */
  boolean wrapped = true;

  boolean complexCells;

  /** Whether the first column counts the lines, from 0 or from 1. */
  boolean numbered = true;

  /** Whether the first line is 0, 1, 2…, as pandas names columns. */
  boolean startsWithLabels = true;

  /** Whether every line starts with two indices and has a value. */
  boolean indexed = true;

  final IndexRange rowIndices = new IndexRange();
  final IndexRange columnIndices = new IndexRange();
  boolean lower;
  boolean upper;

  /** The third number of the first line, if it is whole. */
  long thirdOfFirst = -1;

  /** How many lines have the same two indices as the first. */
  long repeatsOfFirst;

  /** The first line with a comma between digits, as long as all lines could be single numbers. */
  private long doubtfulComma;

  private boolean commasSeparate;
  private long decimalComma;
  private boolean decimalCommaIsSure;
  private boolean decimalPoint;

  /** The first, least and greatest index of a column of the table. */
  static final class IndexRange {
    long first = -1;
    long least = Long.MAX_VALUE;
    long greatest = -1;
    boolean rising = true;

    void add(long index) {
      rising &= index > greatest;
      first = first < 0 ? index : first;
      least = Math.min(least, index);
      greatest = Math.max(greatest, index);
    }
  }

  private Table(Source source) {
    this.source = source;
  }

  /** Passes over the file, and returns it as triplets if it can be those, and else as vectors. */
  public static StoredMatrix survey(Lines lines) throws IOException {
    Table table = new Table(lines.source);
    table.skipHeadings(lines);
    table.measure(lines);
    return TableTriplets.fits(table)
        ? new TableTriplets(table)
        : TableVectors.of(table, StoredMatrix.ANY_LENGTH, TextColumns.AUTO);
  }

  private void skipHeadings(Lines lines) throws IOException {
    MatrixFormatException noNumbers = null;
    for (int seen = 0; seen < MOST_HEADINGS && lines.nextData(); seen++) {
      String line = lines.rest();
      // Pandas and R leave the corner above their row labels empty.
      boolean corner = line.matches("[,;]0([,;]\\d+)*+") && heading.isEmpty();
      if (!corner && NUMBERS.matcher(line).matches()) {
        firstLine = lines.number;
        return;
      }
      if (noNumbers == null) {
        noNumbers =
            lines.refusal(
                Lines.quote(line)
                    + " starts neither a table of numbers nor a Harwell-Boeing file, and "
                    + NO_BANNER);
      }
      heading = EMPTY.matcher(line).matches() ? heading : line;
      printedByPetsc |= line.startsWith("Vec Object:");
    }
    throw noNumbers != null
        ? noNumbers
        : source.refusal(
            0,
            lines.number == 0 ? "the file is empty" : "the file holds no data, and " + NO_BANNER);
  }

  private void measure(Lines lines) throws IOException {
    Cells cells = new Cells(lines);
    commasSeparate = heading.contains(",");
    int leading = 0;
    int previous = 0;
    long firstIndex = 0;
    for (boolean more = cells.cut(); more; more = cells.next()) {
      if (lineCount == 0) {
        width = cells.count;
        previous = width;
        leading = cells.leading;
        firstIndex = cells.index(0);
        thirdOfFirst = width > 2 ? cells.index(2) : -1;
        for (int k = 0; k < width && startsWithLabels; k++) {
          startsWithLabels = cells.index(k) == k;
        }
      }
      if (cells.leading != leading) {
        throw lines.refusal("a cell is empty; write 0 if that is meant");
      }
      if (cells.count != width && ragged == null) {
        ragged = ragged(lines, cells);
      }
      wrapped &= cells.bracketed || (previous == width && cells.count <= width);
      previous = cells.count;
      numbered =
          numbered
              && (firstIndex == 0 || firstIndex == 1)
              && cells.index(0) == firstIndex + lineCount;
      observeIndices(cells);
      observeCommas(cells, lines);
      for (int k = 0; k < cells.count; k++) {
        complexCells |= cells.isComplex(k);
      }
      lineCount++;
      cellCount += cells.count;
      source.count(cellCount / 4, Limits.ENTRIES, "entries");
      // A small file may inflate without end.
      if (lines.isCompressed() && 8 * cellCount > Runtime.getRuntime().maxMemory()) {
        throw source.tooBig(32 * cellCount);
      }
    }
    numbered &= lineCount > 1 && width > 1;
    wrapped &= width > 2 || complexCells || cells.bracketed || lineCount == 1;
    if (ragged != null && (!wrapped || doubtfulComma > 0)) {
      throw ragged;
    }
    if (decimalComma > 0 && (decimalPoint || !decimalCommaIsSure)) {
      throw source.refusal(
          decimalComma,
          "a comma here may be a decimal comma or may group thousands; write a decimal point, and no grouping");
    }
  }

  private MatrixFormatException ragged(Lines lines, Cells cells) {
    return lines.refusal(
        "a table has equally many numbers on each line, but this has %s and line %s has %s; %s"
            .formatted(
                cells.count,
                firstLine,
                width,
                !commasSeparate && (cells.tightComma || doubtfulComma > 0)
                    ? "write a decimal point, not a decimal comma, and do not group thousands"
                    : "or else " + NO_BANNER));
  }

  private void observeIndices(Cells cells) {
    long i = indexed && cells.count > 2 ? cells.index(0) : -1;
    long j = i < 0 ? -1 : cells.index(1);
    indexed = j >= 0;
    if (indexed) {
      rowIndices.add(i);
      columnIndices.add(j);
      lower |= i > j;
      upper |= i < j;
      repeatsOfFirst += i == rowIndices.first && j == columnIndices.first ? 1 : 0;
    }
  }

  private void observeCommas(Cells cells, Lines lines) {
    decimalPoint |= cells.decimalPoint;
    if (cells.decimalComma && !decimalCommaIsSure) {
      decimalComma = decimalComma == 0 ? lines.number : decimalComma;
      decimalCommaIsSure =
          TRUE_DECIMAL_COMMA.matcher(Lines.decode(lines.text, cells.start, lines.position)).find();
    }
    if (cells.tightComma && !commasSeparate) {
      commasSeparate =
          !ONE_NUMBER.matcher(Lines.decode(lines.text, cells.start, lines.position)).matches();
      doubtfulComma = commasSeparate ? 0 : doubtfulComma == 0 ? lines.number : doubtfulComma;
    }
  }

  /** Returns the first line of a file in which every comma could be part of a number, or 0. */
  long doubtfulComma() {
    return doubtfulComma;
  }

  /** Returns what any reading of this table must tell the user. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (decimalComma > 0) {
      notes.add("the commas are read as decimal commas");
    }
    if (printedByPetsc) {
      notes.add("PETSc prints only 6 digits as text; -ksp_view_rhs binary:b.petsc keeps them all");
    }
    return notes;
  }

  /** Takes the cells of each line in turn. */
  interface LineAction {
    void accept(Cells cells) throws MatrixFormatException;
  }

  void forEachLine(Decimals<?> decimals, LineAction action) throws IOException {
    try (Lines lines = Lines.after(source, firstLine - 1)) {
      Cells cells = new Cells(lines);
      long seen = 0;
      for (long line = 0; line < lineCount; line++) {
        if (!cells.next()
            || (seen += cells.count) > cellCount
            || (ragged == null && cells.count != width)) {
          throw lines.refusal("the file changed while it was being read");
        }
        action.accept(cells);
      }
      decimals.checkLastNumber(lines);
    }
  }
}
