package org.mlstab.io.internal.text;

import java.io.IOException;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.TextColumns;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.Triplets;

/** A table whose lines are {@code i j value} or {@code i j re im}, as a square matrix. */
final class TableTriplets extends StoredMatrix {
  private final Table table;
  private final int base;

  TableTriplets(Table table) throws MatrixFormatException {
    super(table.source);
    this.table = table;
    base = Math.min(table.rowIndices.least, table.columnIndices.least) == 0 ? 0 : 1;
    long order = Math.max(table.rowIndices.greatest, table.columnIndices.greatest) + 1 - base;
    setSizes(order, order, table.lineCount);
    sizeLine = table.firstLine;
    complex = table.complexCells || table.width == 4;
    notes.addAll(table.notes());
    notes.add(
        "with no header, the lines are read as 'row column %s' with indices from %s, in a matrix of order %s%s"
            .formatted(
                table.width == 4 ? "re im" : "value",
                base,
                order,
                table.lower == table.upper
                    ? ""
                    : "; it has one triangle only, which is not mirrored"));
  }

  static boolean fits(Table table) {
    return table.indexed
        && table.ragged == null
        && table.lineCount > 1
        && (table.width == 3 || (table.width == 4 && !table.complexCells))
        && Math.max(table.rowIndices.greatest, table.columnIndices.greatest) < Limits.ORDER;
  }

  /** Refuses a first line that looks like the sizes of a Matrix Market file, not like an entry. */
  @Override
  public void requireMatrix() throws MatrixFormatException {
    long others = table.lineCount - 1;
    if (table.width == 3
        && table.rowIndices.first == table.rowIndices.greatest
        && table.columnIndices.first == table.columnIndices.greatest
        && (table.thirdOfFirst == others || (table.thirdOfFirst > 0 && table.repeatsOfFirst > 1))) {
      throw source.refusal(sizeLine, "this looks like a line of sizes, but " + Table.NO_BANNER);
    }
  }

  @Override
  public StoredMatrix asVectors(int length, TextColumns meaning) throws MatrixFormatException {
    return TableVectors.of(table, length, meaning);
  }

  @Override
  public <T> void scan(Triplets<T> into) throws IOException {
    Decimals<T> decimals = new Decimals<>(into);
    table.forEachLine(
        decimals,
        cells ->
            into.add(
                cells.index(0, base, rows),
                cells.index(1, base, columns),
                cells.value(2, table.width == 4, decimals)));
  }
}
