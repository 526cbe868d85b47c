package org.mlstab.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a header says about a matrix, and the means to go through its entries. */
abstract class StoredMatrix {
  final Source source;
  final Comments comments = new Comments();

  int rows;
  int columns;

  /** How many entries the file holds, before mirroring. */
  int entries;

  /** The line that declares the sizes. */
  long sizeLine;

  boolean complex;
  boolean pattern;

  /** Whether zeros are stored because the layout has no way to leave them out. */
  boolean dense;

  Symmetry symmetry = Symmetry.GENERAL;
  @Nullable StoredMatrix rightHandSides;

  StoredMatrix(Source source) {
    this.source = source;
  }

  /** Recognises the format by content and reads the header. */
  static StoredMatrix recognise(Content content) throws IOException {
    ForeignFormats.refuse(content);
    Lines lines = new Lines(content);
    String start = lines.preview();
    if (MatrixMarket.matches(start)) {
      return MatrixMarket.header(lines);
    }
    return HarwellBoeing.matches(start) ? HarwellBoeing.header(lines) : PlainColumn.header(lines);
  }

  /** Passes every stored entry on, and checks that the file holds nothing else. */
  abstract <T> void scan(Decimals<T> decimals, Triplets<T> into) throws IOException;

  /** Refuses content that can only be a vector. */
  void requireMatrix() throws MatrixFormatException {}

  final void setShape(long rowCount, long columnCount, Lines lines) throws MatrixFormatException {
    sizeLine = lines.number;
    rows = Integers.count(rowCount, Limits.ORDER, lines, "rows");
    columns = Integers.count(columnCount, Limits.ORDER, lines, "columns");
    if (symmetry != Symmetry.GENERAL && rows != columns) {
      throw lines.refusal("a " + symmetry + " matrix must be square, but this is " + shape());
    }
  }

  final String shape() {
    return rows + " x " + columns;
  }
}
