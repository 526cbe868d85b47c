package org.mlstab.kernel.spi;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.reference.ReferenceAccumulator;

/** The kernels that make sparse matrices from others. The defaults round each operation. */
public interface MatrixKernels<T> {
  /** Returns those of a field's spaces. */
  static <T> MatrixKernels<T> of(Field<T> field) {
    return SparseKernels.of(field.space(0)).matrixKernels();
  }

  /** Returns the scalars. */
  Field<T> field();

  /** Returns an empty sum of rows with this many columns. */
  default RowAccumulator<T> accumulator(int columns) {
    return new ReferenceAccumulator<>(field(), columns);
  }

  /** Returns a vector of the scalars nearest to some doubles. It may keep the array. */
  default Vector<T> fromDoubles(double[] entries) {
    return field().space(entries.length).vector(i -> field().fromDouble(entries[i]));
  }

  /**
   * Returns ±c·|aᵢⱼ| for each entry, with one factor c that brings them into the range of double.
   * An entry's sign differs from that of its row's diagonal entry where Re(aᵢⱼ/aᵢᵢ) &lt; 0. Every
   * diagonal entry must be stored. The result must not be written.
   */
  default double[] signedSizes(Csr pattern, Vector<T> values) {
    Field<T> field = field();
    Magnitude norm = values.norm();
    double[] sizes = new double[pattern.entries()];
    int[] diagonal = pattern.diagonal();
    for (int i = 0; i < pattern.rows && !norm.isZero(); i++) {
      T pivot = values.get(diagonal[i]);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        T entry = values.get(p);
        boolean opposed = !field.isZero(pivot) && field.toDouble(field.divide(entry, pivot)) < 0;
        sizes[p] = (opposed ? -1 : 1) * field.magnitude(entry).dividedBy(norm).toDouble();
      }
    }
    return sizes;
  }

  /** Returns |vᵢ|·2^−exponent for each entry, in a new array. */
  default double[] sizes(Vector<T> values, long exponent) {
    Magnitude unit = Magnitude.of(1, exponent);
    double[] sizes = new double[values.size()];
    Arrays.setAll(sizes, p -> field().magnitude(values.get(p)).dividedBy(unit).toDouble());
    return sizes;
  }
}
