package org.mlstab.io.internal.text;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.TextColumns;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.Triplets;
import org.mlstab.kernel.Plural;

/** A table read as vectors: its columns, or all its numbers in a row. */
final class TableVectors extends StoredMatrix {
  private static final Pattern NAMES_IMAGINARY_PART =
      Pattern.compile("(?i)(?<![a-z])(im|imag|imaginary)(?![a-z])");
  private static final String SETTLE = "--columns separate, complex or indexed";

  private final Table table;

  /** Whether the cells are one vector, in reading order. */
  private boolean flowing;

  /** How many leading columns hold no values. */
  private int skipped;

  /** Whether two cells make one value. */
  private boolean paired;

  /** The number of the first row, if the first column gives each value's row; else −1. */
  private int base = -1;

  /** Why the table cannot be read without a word from the user. */
  private @Nullable String doubt;

  private TableVectors(Table table) {
    super(table.source);
    this.table = table;
    dense = true;
    notes.addAll(table.notes());
  }

  static StoredMatrix of(Table table, int length, TextColumns meaning)
      throws MatrixFormatException {
    TableVectors vectors = new TableVectors(table);
    vectors.interpret(length, meaning);
    vectors.sizeLine = table.firstLine;
    vectors.complex = table.complexCells || vectors.paired;
    vectors.doubt = vectors.findDoubt(length, meaning);
    if (vectors.doubt != null) {
      // The doubt is the cause to name, not a length that follows from it.
      vectors.rows = length == ANY_LENGTH ? vectors.rows : length;
      vectors.ambiguous = false;
    }
    return vectors;
  }

  private void interpret(int length, TextColumns meaning) throws MatrixFormatException {
    boolean auto = meaning == TextColumns.AUTO;
    boolean oneRow = table.lineCount == 1 && (table.width > 2 || table.complexCells) && length != 1;
    if (auto && isSparseColumn(length)) {
      base = (int) table.columnIndices.first;
      skipped = 2;
      paired = table.width == 4;
      setSizes(
          length == ANY_LENGTH ? table.rowIndices.greatest + 1 - base : length, 1, table.lineCount);
      notes.add(
          "the lines are read as 'row column value' of one vector, with indices from " + base);
      return;
    }
    if (table.ragged != null
        || oneRow
        || (table.wrapped && table.lineCount != length && table.cellCount == length)) {
      flowing = true;
      paired =
          meaning == TextColumns.COMPLEX
              && table.ragged == null
              && table.width % 2 == 0
              && !table.complexCells;
      long count = table.cellCount / (paired ? 2 : 1);
      setSizes(count, 1, count);
      if (table.lineCount > 1) {
        notes.add("the " + table.lineCount + " lines are read as one vector, line after line");
      }
      return;
    }
    boolean odd = table.width % 2 == 1 && !table.complexCells;
    boolean dropsFirst =
        auto
            ? table.numbered
            : meaning == TextColumns.INDEXED || (meaning == TextColumns.COMPLEX && odd);
    skipped = dropsFirst && table.width > 1 ? 1 : 0;
    int left = table.width - skipped;
    paired = !table.complexCells && (auto ? left == 2 : meaning == TextColumns.COMPLEX && left > 1);
    ambiguous = auto && paired && !NAMES_IMAGINARY_PART.matcher(table.heading).find();
    int count = paired ? left / 2 : left;
    setSizes(table.lineCount, count, table.lineCount * count);
    if (auto && dropsFirst) {
      notes.add(
          "the first column only numbers the rows, and is dropped; if it holds values, say --columns separate or complex");
    }
  }

  /** Returns whether the lines are the triplets of one column, as MATLAB's find gives them. */
  private boolean isSparseColumn(int length) {
    long column = table.columnIndices.greatest;
    return TableTriplets.fits(table)
        && column == table.columnIndices.least
        && column <= 1
        && table.rowIndices.least >= column
        && table.rowIndices.rising
        && (length == ANY_LENGTH || table.rowIndices.greatest - column < length);
  }

  private @Nullable String findDoubt(int length, TextColumns meaning) {
    if (meaning == TextColumns.AUTO
        && table.doubtfulComma() > 0
        && !(table.numbered && table.lineCount > 2)
        && !(table.lineCount == 1 && rows == length && length > 1)) {
      return "each comma may separate two numbers or be part of one; write a decimal point and no"
          + " grouping, or if they are columns say "
          + SETTLE;
    }
    if (meaning != TextColumns.AUTO
        && !flowing
        && skipped > 0
        && !table.numbered
        && table.lineCount > 1) {
      return "the first column must count the rows in order, from 0 or 1, but does not";
    }
    if (table.startsWithLabels
        && length != ANY_LENGTH
        && table.lineCount == length + 1L
        && rows != length) {
      return "the vector has %s entries, but the matrix has %s; if the first line is pandas' header, write the file with header=False"
          .formatted(table.lineCount, Plural.of(length, "row"));
    }
    return null;
  }

  @Override
  public StoredMatrix asVectors(int length, TextColumns meaning) throws MatrixFormatException {
    return of(table, length, meaning);
  }

  @Override
  public void requireMatrix() throws MatrixFormatException {
    throw source.refusal(
        sizeLine,
        Table.NO_BANNER
            + "; without it, a matrix needs lines of 'row column value' or 'row column re im'");
  }

  @Override
  public <T> void scan(Triplets<T> into) throws IOException {
    if (doubt != null) {
      throw source.refusal(sizeLine, doubt);
    }
    Decimals<T> decimals = new Decimals<>(into);
    int step = paired ? 2 : 1;
    int[] row = {0};
    table.forEachLine(
        decimals,
        cells -> {
          int i = base >= 0 ? cells.index(0, base, rows) : row[0];
          int j = 0;
          for (int k = skipped; k < cells.count; k += step, j++) {
            into.add(flowing ? i + j : i, flowing ? 0 : j, cells.value(k, paired, decimals));
          }
          row[0] += flowing ? j : 1;
        });
  }
}
