package org.mlstab.adapters;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparse;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.Matrix;
import org.ejml.data.ZMatrixRMaj;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Copies matrices and vectors to and from EJML. Needs {@code org.ejml:ejml-core}. */
@SuppressWarnings("exports") // A transitive requirement would force EJML on users of Hipparchus.
public final class Ejml {
  private Ejml() {}

  /** Returns the stored entries of a sparse matrix, or the nonzero ones of a dense matrix. */
  public static SparseMatrix<Double> matrix(DMatrix a) {
    DoubleField field = DoubleField.get();
    if (a instanceof DMatrixSparseCSC csc) {
      int entries = csc.col_idx[csc.numCols];
      return SparseMatrix.fromCsr(
              csc.numCols,
              csc.numRows,
              Arrays.copyOf(csc.col_idx, csc.numCols + 1),
              Arrays.copyOf(csc.nz_rows, entries),
              field.vector(Arrays.copyOf(csc.nz_values, entries)))
          .transpose();
    }
    SparseMatrixBuilder<Double> builder =
        SparseMatrix.builder(field, a.getNumRows(), a.getNumCols());
    if (a instanceof DMatrixSparse sparse) {
      sparse
          .createCoordinateIterator()
          .forEachRemaining(entry -> builder.add(entry.row, entry.col, entry.value));
      return builder.build();
    }
    for (int i = 0; i < a.getNumRows(); i++) {
      for (int j = 0; j < a.getNumCols(); j++) {
        if (a.get(i, j) != 0) {
          builder.add(i, j, a.get(i, j));
        }
      }
    }
    return builder.build();
  }

  /** Returns the nonzero entries of a complex matrix. */
  public static SparseMatrix<Complex> matrix(ZMatrixRMaj a) {
    SparseMatrixBuilder<Complex> builder =
        SparseMatrix.builder(ComplexField.get(), a.numRows, a.numCols);
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numCols; j++) {
        if (a.getReal(i, j) != 0 || a.getImag(i, j) != 0) {
          builder.add(i, j, Complex.ofCartesian(a.getReal(i, j), a.getImag(i, j)));
        }
      }
    }
    return builder.build();
  }

  /** Returns the entries of a matrix with one column or one row. */
  public static Vector<Double> vector(DMatrixRMaj v) {
    return DoubleField.get().vector(Arrays.copyOf(v.data, length(v)));
  }

  /** Returns the entries of a complex matrix with one column or one row. */
  public static Vector<Complex> vector(ZMatrixRMaj v) {
    return ComplexField.get().vector(Arrays.copyOf(v.data, 2 * length(v)));
  }

  /** Returns the matrix in compressed columns, with its stored zeros. */
  public static DMatrixSparseCSC toSparse(SparseMatrix<Double> a) {
    SparseMatrix<Double> byColumns = a.transpose();
    DMatrixSparseCSC result = new DMatrixSparseCSC(a.rows(), a.columns(), a.entries());
    for (int j = 0; j <= a.columns(); j++) {
      result.col_idx[j] = byColumns.rowStart(j);
    }
    for (int p = 0; p < a.entries(); p++) {
      result.nz_rows[p] = byColumns.columnAt(p);
      result.nz_values[p] = byColumns.valueAt(p);
    }
    result.nz_length = a.entries();
    result.indicesSorted = true;
    return result;
  }

  /** Returns the matrix with all its zeros. */
  public static DMatrixRMaj toDense(SparseMatrix<Double> a) {
    checkFitsDense(a, 1);
    DMatrixRMaj result = new DMatrixRMaj(a.rows(), a.columns());
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        result.set(i, a.columnAt(p), a.valueAt(p));
      }
    }
    return result;
  }

  /** Returns the complex matrix with all its zeros. EJML has no sparse complex matrix. */
  public static ZMatrixRMaj toComplexDense(SparseMatrix<Complex> a) {
    checkFitsDense(a, 2);
    ZMatrixRMaj result = new ZMatrixRMaj(a.rows(), a.columns());
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        result.set(i, a.columnAt(p), a.valueAt(p).real(), a.valueAt(p).imag());
      }
    }
    return result;
  }

  /** Returns the vector as a matrix with one column. */
  public static DMatrixRMaj toColumn(Vector<Double> v) {
    return DMatrixRMaj.wrap(v.size(), 1, DoubleField.get().toArray(v));
  }

  /** Returns the complex vector as a matrix with one column. */
  public static ZMatrixRMaj toComplexColumn(Vector<Complex> v) {
    return new ZMatrixRMaj(v.size(), 1, true, ComplexField.get().toArray(v));
  }

  private static int length(Matrix v) {
    checkArgument(
        v.getNumRows() == 1 || v.getNumCols() == 1,
        "a vector has one row or one column, but this is %s×%s",
        v.getNumRows(),
        v.getNumCols());
    return v.getNumRows() * v.getNumCols();
  }

  private static void checkFitsDense(SparseMatrix<?> a, int parts) {
    checkArgument(
        (long) a.rows() * a.columns() <= (Integer.MAX_VALUE - 8) / parts,
        "a %s is too large for a dense array",
        a);
  }
}
