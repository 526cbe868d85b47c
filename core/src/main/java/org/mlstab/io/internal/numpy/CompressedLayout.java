package org.mlstab.io.internal.numpy;

import java.io.IOException;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.binary.BinaryMatrix;
import org.mlstab.io.internal.binary.NumberArray;
import org.mlstab.io.internal.binary.NumberReader;
import org.mlstab.io.internal.binary.Scalars;
import org.mlstab.io.internal.source.Source;

/** SciPy's BSR layout; CSR, whose blocks are 1 × 1; and CSC, which is CSR of the transpose. */
final class CompressedLayout extends BinaryMatrix {
  private final NumberArray pointers;
  private final NumberArray indices;
  private final boolean transposed;
  private final boolean fortranOrder;
  private final int height;
  private final int width;

  CompressedLayout(
      Source source,
      long rowCount,
      long columnCount,
      Npy data,
      NumberArray pointers,
      NumberArray indices,
      boolean transposed)
      throws MatrixFormatException {
    super(source, rowCount, columnCount, data.numbers());
    this.pointers = pointers;
    this.indices = indices;
    this.transposed = transposed;
    fortranOrder = data.fortranOrder;
    height = data.shape.length == 3 ? (int) Math.min(data.shape[1], Limits.ORDER) : 1;
    width = data.shape.length == 3 ? (int) Math.min(data.shape[2], Limits.ORDER) : 1;
    if (height == 0
        || width == 0
        || rows % height != 0
        || columns % width != 0
        || pointers.count() != (transposed ? columns : rows / height) + 1L
        || indices.count() != data.shape[0]) {
      throw source.refusal(
          0, "the sizes of indptr, indices and data do not suit a " + shape() + " matrix");
    }
  }

  @Override
  protected <T> void place(NumberReader reader, Scalars<T> scalars, Triplets<T> into)
      throws IOException {
    if (!fortranOrder || entries == 0) {
      forEachBlock(
          (i, j) -> {
            for (int k = 0; k < height * width; k++) {
              into.add(i + k / width, j + k % width, reader.nextValue(scalars));
            }
          });
      return;
    }
    // In Fortran order the block's number varies fastest.
    for (int k = 0; k < height * width; k++) {
      int down = k % height;
      int across = k / height;
      forEachBlock((i, j) -> into.add(i + down, j + across, reader.nextValue(scalars)));
    }
  }

  private interface BlockAction {
    void at(int row, int column) throws IOException;
  }

  private void forEachBlock(BlockAction action) throws IOException {
    try (NumberReader pointer = pointers.open();
        NumberReader index = indices.open()) {
      long position = 0;
      for (int major = -1; major < pointers.count() - 1; major++) {
        long end = pointer.nextInteger();
        if (end < position || end > (major < 0 ? 0 : indices.count())) {
          throw source.refusal(
              0,
              "indptr must rise from 0 to "
                  + indices.count()
                  + ", but holds "
                  + end
                  + " after "
                  + position);
        }
        for (; position < end; position++) {
          int minor = index.nextIndex(transposed ? rows : columns / width, "index");
          action.at(transposed ? minor : major * height, transposed ? major : minor * width);
        }
      }
      if (position != indices.count()) {
        throw source.refusal(
            0, "indptr covers " + position + " of the " + indices.count() + " indices");
      }
      pointer.finish();
      index.finish();
    }
  }
}
