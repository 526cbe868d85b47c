package org.mlstab.io.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.Symmetry;
import org.mlstab.io.TextColumns;
import org.mlstab.io.internal.source.Source;
import org.mlstab.io.internal.text.Integers;
import org.mlstab.io.internal.text.Lines;

/** What a header says about a matrix, and the means to go through its entries. */
public abstract class StoredMatrix {
  /** The length of vectors whose matrix is not known. */
  public static final int ANY_LENGTH = -1;

  public final Source source;
  public final Comments comments = new Comments();

  /** What the reader had to assume; each reading passes these on as warnings. */
  public final List<String> notes = new ArrayList<>();

  public int rows;
  public int columns;

  /** How many entries the file holds, before mirroring. */
  public int entries;

  /** The line that declares the sizes. */
  public long sizeLine;

  public boolean complex;
  public boolean pattern;

  /** Whether two columns were taken as one complex vector, and could be two real ones. */
  public boolean ambiguous;

  /** Whether zeros are stored because the layout has no way to leave them out. */
  public boolean dense;

  public Symmetry symmetry = Symmetry.GENERAL;
  public @Nullable StoredMatrix rightHandSides;

  protected StoredMatrix(Source source) {
    this.source = source;
  }

  /** Passes every stored entry on, and checks that the file holds nothing else. */
  public abstract <T> void scan(Triplets<T> into) throws IOException;

  /** Refuses content that can only be a vector. */
  public void requireMatrix() throws MatrixFormatException {}

  /** Returns the same file as vectors; only text with no header has a choice to make. */
  public StoredMatrix asVectors(int length, TextColumns meaning) throws MatrixFormatException {
    return this;
  }

  protected final void setSizes(long rowCount, long columnCount, long entryCount)
      throws MatrixFormatException {
    rows = source.count(rowCount, Limits.ORDER, "rows");
    columns = source.count(columnCount, Limits.ORDER, "columns");
    entries = source.count(entryCount, Limits.ENTRIES, "entries");
  }

  public final void setShape(long rowCount, long columnCount, Lines lines)
      throws MatrixFormatException {
    sizeLine = lines.number;
    rows = Integers.count(rowCount, Limits.ORDER, lines, "rows");
    columns = Integers.count(columnCount, Limits.ORDER, lines, "columns");
    if (symmetry != Symmetry.GENERAL && rows != columns) {
      throw lines.refusal("a " + symmetry + " matrix must be square, but this is " + shape());
    }
  }

  public final String shape() {
    return rows + " x " + columns;
  }
}
