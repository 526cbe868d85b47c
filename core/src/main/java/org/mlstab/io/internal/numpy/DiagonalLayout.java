package org.mlstab.io.internal.numpy;

import java.io.IOException;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.binary.BinaryMatrix;
import org.mlstab.io.internal.binary.NumberArray;
import org.mlstab.io.internal.binary.NumberReader;
import org.mlstab.io.internal.binary.Scalars;
import org.mlstab.io.internal.source.Source;

/** SciPy's DIA layout: data[d, j] is the entry in row j − offsets[d] and column j. */
final class DiagonalLayout extends BinaryMatrix {
  private final NumberArray offsets;
  private final boolean fortranOrder;

  DiagonalLayout(Source source, long rowCount, long columnCount, Npy data, NumberArray offsets)
      throws MatrixFormatException {
    super(source, rowCount, columnCount, data.numbers());
    this.offsets = offsets;
    fortranOrder = data.fortranOrder;
    dense = true;
    if (offsets.count() != data.shape[0]) {
      throw source.refusal(0, "the arrays offsets and data differ in length");
    }
  }

  @Override
  protected <T> void place(NumberReader reader, Scalars<T> scalars, Triplets<T> into)
      throws IOException {
    if (entries == 0) {
      return;
    }
    long[] offset = new long[(int) offsets.count()];
    try (NumberReader in = offsets.open()) {
      for (int d = 0; d < offset.length; d++) {
        offset[d] = in.nextInteger();
      }
      in.finish();
    }
    int length = entries / offset.length;
    for (int k = 0; k < entries; k++) {
      int j = fortranOrder ? k / offset.length : k % length;
      long i = j - offset[fortranOrder ? k % offset.length : k / length];
      if (i >= 0 && i < rows && j < columns) {
        into.add((int) i, j, reader.nextValue(scalars));
      } else {
        reader.skip(); // Padding may hold anything.
      }
    }
  }
}
