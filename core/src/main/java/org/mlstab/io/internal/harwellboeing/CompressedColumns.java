package org.mlstab.io.internal.harwellboeing;

import java.io.IOException;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.source.Source;
import org.mlstab.io.internal.text.Decimals;
import org.mlstab.io.internal.text.Integers;
import org.mlstab.io.internal.text.Lines;
import org.mlstab.kernel.Plural;

/**
 * The matrix or the right-hand sides of a Harwell-Boeing file. Pointers, indices and values lie one
 * after another, and three cursors read them side by side, so that none of them has to be stored.
 */
final class CompressedColumns extends StoredMatrix {
  private static final FortranFormat UNSET = new FortranFormat(1, 0, false, 1, 0, 0);

  /** Blanks before every line. */
  final int indent;

  long headerEnd;

  private FortranFormat pointerFormat = UNSET;
  private FortranFormat indexFormat = UNSET;
  private FortranFormat valueFormat = UNSET;
  private long linesBefore;
  private long linesAfter;
  private boolean endsFile = true;
  private boolean columnStartsLine;

  CompressedColumns(Source source, int indent) {
    super(source);
    this.indent = indent;
  }

  void setFormats(FortranFormat pointers, FortranFormat indices, FortranFormat values) {
    pointerFormat = pointers;
    indexFormat = indices;
    valueFormat = values;
  }

  /** Places right-hand sides, and so many more sets of full vectors, after this matrix. */
  void append(CompressedColumns vectors, int extraSets, long declaredLines) {
    long perColumn = vectors.valueFormat.lines((long) rows * parts());
    vectors.columnStartsLine =
        vectors.dense && declaredLines == (1 + extraSets) * perColumn * vectors.columns;
    long shortestSet = (long) Math.min(rows, columns) * vectors.columns * parts();
    vectors.linesBefore = pointerLines() + indexLines() + valueLines();
    vectors.linesAfter = extraSets * vectors.valueFormat.lines(shortestSet);
    vectors.endsFile = extraSets == 0;
    linesAfter =
        vectors.pointerLines() + vectors.indexLines() + vectors.valueLines() + vectors.linesAfter;
    endsFile = vectors.endsFile;
    rightHandSides = vectors;
  }

  @Override
  public <T> void scan(Triplets<T> into) throws IOException {
    Decimals<T> decimals = new Decimals<>(into);
    try (Lines lines = linesAfter(pointerLines() + indexLines())) {
      long count = (long) entries * parts();
      long run = columnStartsLine ? (long) rows * parts() : count;
      FortranFields values = new FortranFields(lines, valueFormat, indent, "values", count, run);
      if (dense) {
        for (int k = 0; k < entries; k++) {
          into.add(k % rows, k / rows, nextValue(values, decimals));
        }
      } else {
        scanSparse(values, decimals, into);
      }
      skip(lines, linesAfter);
      if (endsFile && lines.nextData()) {
        throw lines.refusal(
            "more entries than the header declares: " + Lines.quote(lines.rest().strip()));
      }
    }
  }

  private <T> void scanSparse(FortranFields values, Decimals<T> decimals, Triplets<T> into)
      throws IOException {
    try (Lines pointerLines = linesAfter(0);
        Lines indexLines = linesAfter(pointerLines())) {
      FortranFields pointers =
          new FortranFields(
              pointerLines, pointerFormat, indent, "column pointers", columns + 1L, columns + 1L);
      FortranFields indices =
          new FortranFields(indexLines, indexFormat, indent, "row indices", entries, entries);
      long position = pointers.nextInteger("a column pointer");
      if (position != 1) {
        throw pointerLines.refusal(
            "the first column pointer is "
                + position
                + ", not 1"
                + (position == 0 ? "; the file looks 0-based" : ""));
      }
      for (int j = 0; j < columns; j++) {
        long end = pointers.nextInteger("a column pointer");
        if (end < position || end > entries + 1L) {
          throw pointerLines.refusal(
              "column pointer "
                  + end
                  + " is out of range "
                  + position
                  + ".."
                  + (entries + 1L)
                  + ", for the "
                  + Plural.of(entries, "entry")
                  + " declared");
        }
        for (; position < end; position++) {
          int i = Integers.index(indices.nextInteger("a row index"), rows, indexLines, "row index");
          into.add(i, j, pattern ? into.field.one() : nextValue(values, decimals));
        }
      }
      if (position != entries + 1L) {
        throw pointerLines.refusal(
            "the column pointers cover "
                + (position - 1)
                + " of the "
                + Plural.of(entries, "entry")
                + " declared");
      }
    }
  }

  private <T> T nextValue(FortranFields values, Decimals<T> decimals) throws IOException {
    T real = values.nextValue(decimals);
    return complex ? decimals.complex(real, values.nextValue(decimals), values.lines) : real;
  }

  private Lines linesAfter(long dataLines) throws IOException {
    Lines lines = Lines.after(source, headerEnd);
    try {
      skip(lines, linesBefore + dataLines);
      return lines;
    } catch (IOException e) {
      lines.close();
      throw e;
    }
  }

  private static void skip(Lines lines, long count) throws IOException {
    for (long k = 0; k < count; k++) {
      if (!lines.nextData()) {
        throw lines.refusal("the file ends before all that its header declares: it is truncated");
      }
    }
  }

  private int parts() {
    return complex ? 2 : 1;
  }

  private long pointerLines() {
    return dense ? 0 : pointerFormat.lines(columns + 1L);
  }

  private long indexLines() {
    return dense ? 0 : indexFormat.lines(entries);
  }

  private long valueLines() {
    if (columnStartsLine) {
      return columns * valueFormat.lines((long) rows * parts());
    }
    return pattern ? 0 : valueFormat.lines((long) entries * parts());
  }
}
