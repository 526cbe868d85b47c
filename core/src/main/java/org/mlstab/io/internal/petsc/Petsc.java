package org.mlstab.io.internal.petsc;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.NamedArrays;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.binary.BinaryMatrix;
import org.mlstab.io.internal.binary.DenseArray;
import org.mlstab.io.internal.binary.NumberArray;
import org.mlstab.io.internal.binary.NumberReader;
import org.mlstab.io.internal.binary.NumberType;
import org.mlstab.io.internal.binary.Scalars;
import org.mlstab.io.internal.source.Content;
import org.mlstab.io.internal.source.Source;
import org.mlstab.kernel.Plural;

/**
 * Lists a PETSc binary file: matrices and vectors, one after another, all big-endian. The file does
 * not say whether its scalars are real or complex, so both are tried: only the right size leads
 * from each object to the next, and from the last to the end of the file.
 */
public final class Petsc {
  /** The first bytes of every class number, with 32-bit indices. */
  public static final String NARROW = "\0\022\173";

  /** The same, with 64-bit indices. */
  public static final String WIDE = "\0\0\0\0" + NARROW;

  private static final int VECTOR = 1_211_214;
  private static final int MATRIX = 1_211_216;
  private static final int INDEX_SET = 1_211_218;
  private static final int DENSE = -1;

  private final Content content;
  private final Source source;
  private final NumberType integer;
  private final NumberType scalar;
  private final List<Header> matrices = new ArrayList<>();
  private final List<Header> vectors = new ArrayList<>();
  private long offset;

  private record Header(long offset, long rows, long columns, long entries, boolean dense) {}

  private Petsc(Content content, NumberType.Kind kind) {
    this.content = content;
    source = content.source;
    integer =
        new NumberType(
            NumberType.Kind.SIGNED, content.head.startsWith(WIDE) ? 8 : 4, ByteOrder.BIG_ENDIAN);
    scalar = new NumberType(kind, Double.BYTES, ByteOrder.BIG_ENDIAN);
  }

  public static NamedArrays list(Content content) throws IOException {
    Petsc real = new Petsc(content, NumberType.Kind.REAL);
    if (real.reachesTheEnd()) {
      return real.arrays();
    }
    try (Content again = Content.of(content.source)) {
      Petsc complex = new Petsc(again, NumberType.Kind.COMPLEX);
      if (complex.reachesTheEnd()) {
        return complex.arrays();
      }
    }
    throw content.source.refusal(
        0,
        "this PETSc file is not a series of matrices and vectors in double precision: it is"
            + " truncated or damaged, holds other objects, or comes from a single-precision build");
  }

  private boolean reachesTheEnd() throws IOException {
    try {
      int count = 0;
      for (byte[] first; (first = content.bytes.readNBytes(integer.bytes())).length > 0; ) {
        source.checkMembers(++count);
        if (!skipObject(decode(first))) {
          return false;
        }
      }
      return true;
    } catch (EOFException e) {
      return false;
    } catch (IOException | RuntimeException e) {
      throw source.unreadable(e);
    }
  }

  private boolean skipObject(long kind) throws IOException {
    if (kind != MATRIX && kind != VECTOR && kind != INDEX_SET) {
      return false;
    }
    long rows = source.count(nextInteger(), Limits.ORDER, "rows");
    long columns = kind == MATRIX ? source.count(nextInteger(), Limits.ORDER, "columns") : 1;
    long stored = kind == MATRIX ? nextInteger() : DENSE;
    boolean dense = stored == DENSE;
    long entries = source.count(dense ? rows * columns : stored, Limits.ENTRIES, "entries");
    if (kind != INDEX_SET) {
      (kind == MATRIX ? matrices : vectors).add(new Header(offset, rows, columns, entries, dense));
    }
    long bytes =
        (dense ? 0 : (rows + entries) * integer.size())
            + entries * (kind == INDEX_SET ? integer : scalar).size();
    content.skip(bytes);
    offset += bytes;
    return true;
  }

  private long nextInteger() throws IOException {
    return decode(content.bytes.readNBytes(integer.bytes()));
  }

  private long decode(byte[] bytes) throws EOFException {
    if (bytes.length < integer.bytes()) {
      throw new EOFException();
    }
    offset += bytes.length;
    return bytes.length == 8 ? ByteBuffer.wrap(bytes).getLong() : ByteBuffer.wrap(bytes).getInt();
  }

  /**
   * The objects have no names, so they get A and b, or A1, A2… and b1, b2… if there are several.
   */
  private NamedArrays arrays() throws MatrixFormatException {
    NamedArrays arrays = new NamedArrays(source);
    add("A", matrices, arrays);
    add("b", vectors, arrays);
    return arrays;
  }

  private void add(String letter, List<Header> headers, NamedArrays arrays)
      throws MatrixFormatException {
    for (int k = 0; k < headers.size(); k++) {
      String name = headers.size() == 1 ? letter : letter + (k + 1);
      Source named = matrices.size() + vectors.size() == 1 ? source : source.part(name);
      arrays.add(name, stored(named, headers.get(k)));
    }
  }

  private StoredMatrix stored(Source named, Header header) throws MatrixFormatException {
    long count = header.entries;
    if (header.dense) {
      NumberArray all = new NumberArray(named, header.offset, count, scalar, false);
      return new DenseArray(header.rows, header.columns, all, false);
    }
    long indexStart = header.offset + header.rows * integer.size();
    long valueStart = indexStart + count * integer.size();
    return new Rows(
        header,
        new NumberArray(named, header.offset, header.rows, integer, false),
        new NumberArray(named, indexStart, count, integer, false),
        new NumberArray(named, valueStart, count, scalar, false));
  }

  /** A sparse matrix: the length of each row, then all column indices, then all values. */
  private static final class Rows extends BinaryMatrix {
    private final NumberArray lengths;
    private final NumberArray indices;

    Rows(Header header, NumberArray lengths, NumberArray indices, NumberArray values)
        throws MatrixFormatException {
      super(values.source(), header.rows, header.columns, values);
      this.lengths = lengths;
      this.indices = indices;
    }

    @Override
    protected <T> void place(NumberReader reader, Scalars<T> scalars, Triplets<T> into)
        throws IOException {
      try (NumberReader length = lengths.open();
          NumberReader index = indices.open()) {
        int left = entries;
        for (int i = 0; i < rows; i++) {
          for (int k = length.nextIndex(left + 1, "row length"); k > 0; k--, left--) {
            into.add(i, index.nextIndex(columns, "column index"), reader.nextValue(scalars));
          }
        }
        if (left > 0) {
          throw source.refusal(
              0,
              "the rows hold "
                  + (entries - left)
                  + " of the "
                  + Plural.of(entries, "entry")
                  + " declared");
        }
      }
    }
  }
}
