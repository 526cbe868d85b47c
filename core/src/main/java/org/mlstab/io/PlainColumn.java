package org.mlstab.io;

import java.io.IOException;

/** Reads a vector with no header: one number to a line, or two for complex, or one long line. */
final class PlainColumn extends StoredMatrix {
  private static final String NO_BANNER =
      "the Matrix Market banner is missing: the file must start with a line such as "
          + MatrixMarket.EXAMPLE;

  private PlainColumn(Source source) {
    super(source);
  }

  static PlainColumn header(Lines lines) throws IOException {
    if (!lines.nextData()) {
      throw lines.source.refusal(
          0, lines.number == 0 ? "the file is empty" : "the file holds no data, and " + NO_BANNER);
    }
    long firstLine = lines.number;
    String first = lines.rest();
    if (!first.matches("(?is)[(+-]*(\\.?\\d|nan|inf|\u2212).*")) {
      throw lines.refusal(
          Lines.quote(first)
              + " starts neither a column of numbers nor a Harwell-Boeing file, and "
              + NO_BANNER);
    }
    int width = lines.countTokens();
    long count = 1;
    for (; lines.nextData(); count++) {
      if (width > 2) {
        throw lines.source.refusal(
            firstLine,
            NO_BANNER
                + ", then a line of rows, columns and entries. Only a vector, as one column or two for complex, needs none");
      }
      int tokens = lines.countTokens();
      if (tokens != width) {
        throw lines.refusal(
            "a plain column has equally many numbers on each line, but this has "
                + tokens
                + " and line "
                + firstLine
                + " has "
                + width
                + "; or else "
                + NO_BANNER);
      }
    }
    PlainColumn file = new PlainColumn(lines.source);
    file.setShape(width > 2 ? width : count, 1, lines);
    file.sizeLine = firstLine;
    file.entries = file.rows;
    file.complex = width == 2;
    file.dense = true;
    return file;
  }

  @Override
  void requireMatrix() throws MatrixFormatException {
    throw source.refusal(
        sizeLine, NO_BANNER + "; a plain column of numbers serves only as a vector");
  }

  @Override
  <T> void scan(Decimals<T> decimals, Triplets<T> into) throws IOException {
    try (Lines lines = Lines.after(source, sizeLine - 1)) {
      boolean numbered = complex && rows > 2;
      for (int i = 0; i < rows; i++) {
        if ((i == 0 || !lines.hasToken()) && !lines.nextData()) {
          throw lines.refusal("the file was truncated while it was being read");
        }
        numbered = numbered && lines.token().equals(Integer.toString(i + 1));
        into.add(i, 0, decimals.next(lines, complex));
      }
      decimals.checkLastNumber(lines);
      if (numbered) {
        into.warnings.add(
            source,
            "the two columns are read as real and imaginary parts; if the first only numbers the rows, remove it");
      }
    }
  }
}
