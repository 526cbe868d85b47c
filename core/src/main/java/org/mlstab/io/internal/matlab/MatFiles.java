package org.mlstab.io.internal.matlab;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.NamedArrays;
import org.mlstab.io.internal.source.Content;
import org.mlstab.io.internal.source.Source;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Lists and loads the variables of a MAT-file, through the optional library MFL. */
public final class MatFiles {
  private static final int HEADER = 128;
  private static final int COMPRESSED = 15;
  private static final int DEEPEST_STRUCT = 4;

  private final Source source;
  private final NamedArrays arrays;

  private MatFiles(Source source) {
    this.source = source;
    this.arrays = new NamedArrays(source);
  }

  /** Lists the numeric variables, and the numeric fields of structs as {@code struct.field}. */
  public static NamedArrays list(Content content) throws IOException {
    checkWhole(content);
    MatFiles file = new MatFiles(content.source);
    List<Mat5Reader.EntryHeader> dense = new ArrayList<>();
    // The header of a dense array says all that a listing needs.
    Mat5Reader.EntryFilter needsLoading =
        header ->
            switch (header.getType()) {
              case Sparse, Structure -> true;
              case Cell, Object, Character, Function, Opaque -> false;
              default -> !dense.add(header);
            };
    for (MatFile.Entry entry : load(content.source, needsLoading).getEntries()) {
      file.add(List.of(entry.getName()), entry.getValue());
    }
    for (Mat5Reader.EntryHeader header : dense) {
      file.add(List.of(header.getName()), header.getDimensions(), header.isComplex(), -1);
    }
    return file.arrays;
  }

  /** Loads the variable, or the field of a struct, at the end of a path that was listed. */
  static Matrix load(Source source, List<String> path) throws IOException {
    MatFile file = load(source, header -> header.getName().equals(path.get(0)));
    Array array = file.getEntries().iterator().next().getValue();
    for (String field : path.subList(1, path.size())) {
      array = ((Struct) array).get(field);
    }
    return (Matrix) array;
  }

  private void add(List<String> path, Array array) throws MatrixFormatException {
    try {
      if (array instanceof Matrix matrix) {
        int entries = matrix instanceof Sparse sparse ? Math.max(0, sparse.getNumNonZero()) : -1;
        add(path, matrix.getDimensions(), matrix.isComplex(), entries);
      } else if (array.getType() == MatlabType.Structure
          && array.getNumElements() == 1
          && path.size() <= DEEPEST_STRUCT) {
        Struct struct = (Struct) array;
        for (String field : struct.getFieldNames()) {
          add(Stream.concat(path.stream(), Stream.of(field)).toList(), struct.get(field));
        }
      }
    } catch (RuntimeException e) {
      throw source.damaged(e);
    }
  }

  private void add(List<String> path, int[] sizes, boolean complex, int sparseEntries)
      throws MatrixFormatException {
    String name = String.join(".", path);
    if (sizes.length > 2) {
      arrays.addFault(
          name,
          source
              .part(name)
              .refusal(
                  0, "the array has " + sizes.length + " dimensions; for a vector, save b(:)"));
    } else if (sizes[0] != 0 && sizes[1] != 0) {
      arrays.add(name, new MatVariable(source, path, sizes, complex, sparseEntries));
    }
  }

  /** MFL takes a file that is cut between or near the ends of variables for a whole one. */
  private static void checkWhole(Content content) throws IOException {
    ByteOrder order =
        content.head.charAt(HEADER - 1) == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    InputStream in = content.bytes;
    try {
      in.skipNBytes(HEADER);
      int count = 0;
      for (byte[] bytes; (bytes = in.readNBytes(8)).length > 0; ) {
        content.source.checkMembers(++count);
        if (bytes.length < 8) {
          throw new EOFException();
        }
        ByteBuffer tag = ByteBuffer.wrap(bytes).order(order);
        long size = Integer.toUnsignedLong(tag.getInt(4));
        content.skip(size + (tag.getInt(0) == COMPRESSED ? 0 : -size & 7));
      }
    } catch (IOException | RuntimeException e) {
      throw content.source.unreadable(e);
    }
  }

  private static MatFile load(Source source, Mat5Reader.EntryFilter filter) throws IOException {
    HeapBuffers buffers = new HeapBuffers();
    try (Content content = Content.of(source)) {
      return Mat5.newReader(
              Sources.wrapInputStream(new BufferedInputStream(content.bytes), 1 << 16))
          .setEntryFilter(filter)
          .setBufferAllocator(buffers)
          .disableSubsystemProcessing()
          .readMat();
    } catch (IOException | RuntimeException e) {
      // The entries take about three times the room of the arrays that they come from.
      throw buffers.isOverdrawn()
          ? source.tooBig(3 * buffers.bytes)
          : source.damaged(Throwables.getRootCause(e));
    } catch (StackOverflowError e) {
      throw source.refusal(0, "the structs or cells are nested too deeply");
    }
  }

  /** Keeps MFL's arrays on the heap, and stops it before it inflates more than fits there. */
  private static final class HeapBuffers implements BufferAllocator {
    private long bytes;

    @Override
    public ByteBuffer allocate(int size) {
      bytes += size;
      checkArgument(!isOverdrawn());
      return ByteBuffer.allocate(size);
    }

    @Override
    public void release(ByteBuffer buffer) {}

    boolean isOverdrawn() {
      return bytes > Runtime.getRuntime().maxMemory() / 2;
    }
  }
}
