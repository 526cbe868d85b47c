package org.mlstab.io.internal.matlab;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.Triplets;
import org.mlstab.io.internal.binary.Scalars;
import org.mlstab.io.internal.source.Source;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sparse;

/** A numeric array of a MAT-file. It is loaded anew for each reading, and not kept. */
final class MatVariable extends StoredMatrix {
  private final Source file;
  private final List<String> path;

  /** A negative number of sparse entries marks a dense array. */
  MatVariable(Source file, List<String> path, int[] sizes, boolean complex, int sparseEntries)
      throws MatrixFormatException {
    super(file.part(String.join(".", path)));
    this.file = file;
    this.path = path;
    this.complex = complex;
    dense = sparseEntries < 0;
    setSizes(sizes[0], sizes[1], dense ? (long) sizes[0] * sizes[1] : sparseEntries);
  }

  @Override
  public <T> void scan(Triplets<T> into) throws IOException {
    into.requireRoomForDeclared();
    Scalars<T> scalars = new Scalars<>(source, into);
    try {
      Matrix matrix = MatFiles.load(file, path);
      if (matrix instanceof Sparse sparse) {
        scanSparse(sparse, scalars, into);
        return;
      }
      boolean unsigned = matrix.getType() == MatlabType.UInt64;
      boolean wide = !complex && (unsigned || matrix.getType() == MatlabType.Int64);
      for (int k = 0; k < entries; k++) {
        into.add(
            k % rows,
            k / rows,
            wide
                ? scalars.integer(matrix.getLong(k), unsigned)
                : value(scalars, matrix.getDouble(k), complex ? matrix.getImaginaryDouble(k) : 0));
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    } catch (RuntimeException e) {
      throw source.damaged(e);
    }
  }

  private <T> void scanSparse(Sparse sparse, Scalars<T> scalars, Triplets<T> into) {
    int[] seen = {0};
    sparse.forEach(
        (i, j, real, imaginary) -> {
          checkArgument(
              i >= 0 && i < rows && j < columns && seen[0]++ < entries, "an index is out of range");
          try {
            into.add(i, j, value(scalars, real, imaginary));
          } catch (MatrixFormatException e) {
            throw new UncheckedIOException(e);
          }
        });
    checkArgument(seen[0] == entries, "the column pointers do not cover the entries");
  }

  private <T> T value(Scalars<T> scalars, double real, double imaginary)
      throws MatrixFormatException {
    return complex ? scalars.complex(real, imaginary) : scalars.real(real);
  }
}
