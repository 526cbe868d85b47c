package org.mlstab.io.internal.matrixmarket;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.Symmetry;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.source.Source;
import org.mlstab.io.internal.text.Decimals;
import org.mlstab.io.internal.text.Integers;
import org.mlstab.io.internal.text.Lines;
import org.mlstab.kernel.Plural;

/** Reads the Matrix Market exchange format. */
public final class MatrixMarket extends StoredMatrix {
  public static final String EXAMPLE = "'%%MatrixMarket matrix coordinate real general'";

  private static final String MARK = "matrixmarket";

  private boolean vector;

  private MatrixMarket(Source source) {
    super(source);
  }

  /** Returns whether a banner comes before anything other than comments. */
  public static boolean matches(String start) {
    for (int from = 0, to; from < start.length(); from = to + 1) {
      to = from;
      while (!Lines.isLineEnd((byte) start.charAt(to))) {
        to++;
      }
      String line = start.substring(from, to).strip();
      if (!line.isEmpty() && (isBanner(line) || !Lines.startsComment(line.charAt(0)))) {
        return isBanner(line);
      }
    }
    return false;
  }

  public static MatrixMarket header(Lines lines) throws IOException {
    MatrixMarket file = new MatrixMarket(lines.source);
    boolean bannerSeen = false;
    while (lines.next()) {
      if (lines.hasToken()) {
        file.readSizes(lines);
        return file;
      }
      String line = lines.rest();
      if (!bannerSeen && isBanner(line)) {
        int remark = line.indexOf(" %", MARK.length());
        file.readBanner(words(remark < 0 ? line : line.substring(0, remark)), lines);
        bannerSeen = true;
      } else if (!line.isEmpty()) {
        file.comments.add(line.substring(1).stripTrailing());
      }
    }
    throw lines.refusal("the file ends before the line of sizes: it is truncated");
  }

  /** Takes the sloppy forms too, but not a comment that merely starts with the name. */
  private static boolean isBanner(String line) {
    List<String> words = words(line);
    return line.startsWith("%")
        && !words.isEmpty()
        && words.get(0).startsWith(MARK)
        && (line.startsWith("%%") || words.indexOf("matrix") == 1 || words.indexOf("vector") == 1);
  }

  private static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (String word :
        line.toLowerCase(Locale.ROOT).replace('%', ' ').replace('\t', ' ').split(" ", -1)) {
      if (!word.isEmpty()) {
        words.add(word);
      }
    }
    return words;
  }

  private void readBanner(List<String> words, Lines lines) throws MatrixFormatException {
    vector = words.indexOf("vector") == 1;
    if (words.size() != 5 && !(vector && words.size() == 4)) {
      throw lines.refusal(
          "the banner must name the object, format, field and symmetry, as in "
              + EXAMPLE
              + ", but is "
              + Lines.quote(lines.rest()));
    }
    if (!vector && !words.get(1).equals("matrix")) {
      throw unknown(lines, "object", words.get(1), "matrix or vector");
    }
    dense = words.get(2).equals("array");
    if (!dense && !words.get(2).equals("coordinate")) {
      throw unknown(lines, "format", words.get(2), "coordinate or array");
    }
    switch (words.get(3)) {
      case "real", "double", "float", "integer", "unsigned-integer" -> {}
      case "complex" -> complex = true;
      case "pattern" -> pattern = true;
      default -> throw unknown(lines, "field", words.get(3), "real, integer, complex or pattern");
    }
    if (dense && pattern) {
      throw lines.refusal("an array cannot be a pattern; only the coordinate format can");
    }
    String word = words.size() == 5 ? words.get(4) : "general";
    symmetry =
        switch (word) {
          case "general", "unsymmetric" -> Symmetry.GENERAL;
          case "symmetric" -> Symmetry.SYMMETRIC;
          case "skew-symmetric", "skew_symmetric", "skew" -> Symmetry.SKEW_SYMMETRIC;
          case "hermitian" -> Symmetry.HERMITIAN;
          default ->
              throw unknown(
                  lines, "symmetry", word, "general, symmetric, skew-symmetric or hermitian");
        };
  }

  private static MatrixFormatException unknown(
      Lines lines, String what, String word, String known) {
    return lines.refusal("the banner's " + what + " is " + Lines.quote(word) + ", not " + known);
  }

  private void readSizes(Lines lines) throws MatrixFormatException {
    int start = lines.position;
    int tokens = lines.countTokens();
    lines.position = start;
    int expected = dense ? 2 : 3;
    // Some writers give a vector the sizes and indices of a one-column matrix.
    vector &= tokens != expected;
    if (tokens != (vector ? expected - 1 : expected)) {
      throw lines.refusal(
          "the line of sizes must give the "
              + (vector ? "length" : dense ? "rows and columns" : "rows, columns")
              + (dense ? " of the array" : " and entries")
              + ", but is "
              + Lines.quote(lines.rest()));
    }
    long rowCount = Integers.next(lines, "the number of rows");
    setShape(rowCount, vector ? 1 : Integers.next(lines, "the number of columns"), lines);
    long count = dense ? arrayEntries(symmetry) : Integers.next(lines, "the number of entries");
    entries = Integers.count(count, Limits.ENTRIES, lines, "entries");
  }

  private long arrayEntries(Symmetry stored) {
    return stored == Symmetry.GENERAL
        ? (long) rows * columns
        : rows * (stored == Symmetry.SKEW_SYMMETRIC ? rows - 1L : rows + 1L) / 2;
  }

  @Override
  public <T> void scan(Triplets<T> into) throws IOException {
    Decimals<T> decimals = new Decimals<>(into);
    Symmetry layout =
        dense && symmetry != Symmetry.GENERAL && isFullArray() ? Symmetry.GENERAL : symmetry;
    try (Lines lines = Lines.after(source, sizeLine)) {
      if (dense) {
        scanArray(lines, layout, decimals, into);
      } else {
        for (int k = 0; k < entries; k++) {
          scanEntry(lines, k, decimals, into);
        }
      }
      decimals.checkLastNumber(lines);
      if (lines.hasToken() || lines.nextData()) {
        throw lines.refusal(
            "more entries than the "
                + entries
                + " declared on line "
                + sizeLine
                + ": "
                + Lines.quote(lines.rest()));
      }
    }
  }

  /** Returns whether an array stores both triangles, which only the count of its lines shows. */
  private boolean isFullArray() throws IOException {
    long count = 0;
    try (Lines lines = Lines.after(source, sizeLine)) {
      while (lines.nextData()) {
        count++;
      }
    }
    return count == arrayEntries(Symmetry.GENERAL);
  }

  private <T> void scanEntry(Lines lines, int done, Decimals<T> decimals, Triplets<T> into)
      throws IOException {
    if (!lines.nextData()) {
      throw truncated(lines, done);
    }
    int row = Integers.index(Integers.next(lines, "the row index"), rows, lines, "row index");
    int column =
        vector
            ? 0
            : Integers.index(
                Integers.next(lines, "the column index"), columns, lines, "column index");
    T value = pattern ? into.field.one() : decimals.next(lines, complex);
    if (lines.hasToken()) {
      throw surplus(lines);
    }
    into.add(row, column, value);
  }

  private <T> void scanArray(Lines lines, Symmetry layout, Decimals<T> decimals, Triplets<T> into)
      throws IOException {
    // Several values to a line may be a row of the matrix, which would be read transposed.
    boolean freeFlowing = rows == 1 || columns == 1;
    int skipped = layout == Symmetry.SKEW_SYMMETRIC ? 1 : 0;
    int done = 0;
    for (int j = 0; j < columns && rows > 0; j++) {
      for (int i = layout == Symmetry.GENERAL ? 0 : j + skipped; i < rows; i++, done++) {
        if (!lines.hasToken() && !lines.nextData()) {
          throw truncated(lines, done);
        }
        into.add(i, j, decimals.next(lines, complex));
        if (!freeFlowing && lines.hasToken()) {
          throw surplus(lines);
        }
      }
    }
  }

  private MatrixFormatException truncated(Lines lines, int done) {
    return lines.refusal(
        "the file ends after "
            + done
            + " of the "
            + Plural.of(entries, "entry")
            + " declared on line "
            + sizeLine
            + ": it is truncated");
  }

  private MatrixFormatException surplus(Lines lines) {
    String hint =
        dense
            ? "an array has one value to a line, column after column"
            : pattern
                ? "the banner says pattern, which has no values"
                : complex
                    ? "a line holds one entry"
                    : "if the values are complex, the banner must say so";
    return lines.refusal("unexpected " + Lines.quote(lines.token()) + " after the entry; " + hint);
  }
}
