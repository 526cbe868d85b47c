package org.mlstab.io.internal.matlab;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.io.LittleEndianDataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.mlstab.io.internal.binary.Doubles;
import org.mlstab.sparse.SparseMatrix;

/**
 * Writes one variable of doubles as an uncompressed MAT-file of version 5. MFL is no help here: it
 * cannot make a sparse array.
 */
public final class MatWriter {
  // Types of data elements.
  private static final int INT8 = 1;
  private static final int INT32 = 5;
  private static final int UINT32 = 6;
  private static final int DOUBLE = 9;
  private static final int MATRIX = 14;

  // Array flags.
  private static final int SPARSE_CLASS = 5;
  private static final int DOUBLE_CLASS = 6;
  private static final int COMPLEX = 0x800;

  private final LittleEndianDataOutputStream out;
  private final Doubles<?> values;
  private final boolean complex;
  private final long count;

  private MatWriter(OutputStream stream, Doubles<?> values) {
    this.out = new LittleEndianDataOutputStream(stream);
    this.values = values;
    this.complex = values.field().isComplex();
    this.count = (long) values.rows * values.columns;
  }

  public static void dense(String name, Doubles<?> values, OutputStream stream) throws IOException {
    MatWriter writer = new MatWriter(stream, values);
    writer.header(name, DOUBLE_CLASS, values.rows, values.columns, 0);
    writer.values();
  }

  /** Writes the nonzero entries, as MATLAB stores no others, and returns their values. */
  public static <T> Doubles<T> sparse(String name, SparseMatrix<T> a, OutputStream stream)
      throws IOException {
    int[] start = new int[a.columns() + 1];
    for (int p = 0; p < a.entries(); p++) {
      start[a.columnAt(p) + 1] += a.field().isZero(a.valueAt(p)) ? 0 : 1;
    }
    for (int j = 0; j < a.columns(); j++) {
      start[j + 1] += start[j];
    }
    int[] next = start.clone();
    int[] row = new int[start[a.columns()]];
    int[] position = new int[row.length];
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        if (!a.field().isZero(a.valueAt(p))) {
          int k = next[a.columnAt(p)]++;
          row[k] = i;
          position[k] = p;
        }
      }
    }
    Doubles<T> values = new Doubles<>(a.field(), row.length, 1, j -> k -> a.valueAt(position[k]));
    MatWriter writer = new MatWriter(stream, values);
    long indexBytes = elementSize(4L * row.length) + elementSize(4L * start.length);
    writer.header(name, SPARSE_CLASS, a.rows(), a.columns(), indexBytes);
    writer.integers(INT32, row);
    writer.integers(INT32, start);
    writer.values();
    return values;
  }

  private void header(String name, int arrayClass, int rows, int columns, long indexBytes)
      throws IOException {
    long bytes =
        2 * elementSize(8)
            + elementSize(name.length())
            + indexBytes
            + (complex ? 2 : 1) * elementSize(8 * count);
    checkArgument(bytes <= Integer.MAX_VALUE, "a .mat file holds at most 2 GB; write .npz or .mtx");
    out.write(
        "%-124s\0\1IM"
            .formatted("MATLAB 5.0 MAT-file, written by mlstab")
            .getBytes(StandardCharsets.US_ASCII));
    tag(MATRIX, bytes);
    int capacity = arrayClass == SPARSE_CLASS ? (int) Math.max(1, count) : 0;
    integers(UINT32, arrayClass | (complex ? COMPLEX : 0), capacity);
    integers(INT32, rows, columns);
    tag(INT8, name.length());
    out.write(name.getBytes(StandardCharsets.US_ASCII));
    out.write(new byte[-name.length() & 7]);
  }

  private void values() throws IOException {
    tag(DOUBLE, 8 * count);
    values.write(true, false, out);
    if (complex) {
      tag(DOUBLE, 8 * count);
      values.write(false, true, out);
    }
    out.flush();
  }

  private void integers(int type, int... numbers) throws IOException {
    tag(type, 4L * numbers.length);
    for (int number : numbers) {
      out.writeInt(number);
    }
    out.write(new byte[4 * (numbers.length % 2)]);
  }

  private void tag(int type, long bytes) throws IOException {
    out.writeInt(type);
    out.writeInt((int) bytes);
  }

  /** An element is a tag of 8 bytes, and its data padded to a multiple of 8. */
  private static long elementSize(long bytes) {
    return 8 + bytes + (-bytes & 7);
  }
}
