package org.mlstab.io.internal.binary;

import java.io.IOException;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Triplets;

/** Every entry of a matrix, row after row or column after column. */
public final class DenseArray extends BinaryMatrix {
  private final boolean byColumn;

  public DenseArray(long rowCount, long columnCount, NumberArray values, boolean byColumn)
      throws MatrixFormatException {
    super(values.source(), rowCount, columnCount, values);
    this.byColumn = byColumn;
    dense = true;
  }

  @Override
  protected <T> void place(NumberReader reader, Scalars<T> scalars, Triplets<T> into)
      throws IOException {
    for (int k = 0; k < entries; k++) {
      into.add(
          byColumn ? k % rows : k / columns,
          byColumn ? k / rows : k % columns,
          reader.nextValue(scalars));
    }
  }
}
