package org.mlstab.kernel.spi;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Csr;

/**
 * The entries of this process's rows of a matrix.
 *
 * @param pattern that of the columns which this process holds
 * @param boundary the rows that have other entries too, increasing
 * @param coupling the pattern of those entries, with one row for each boundary row
 * @param ghosts returns the entries of a vector that the coupling refers to; all processes must
 *     call it together
 */
@SuppressWarnings("ArrayRecordComponent") // Shared and never written, as those of a Csr are.
public record StoredRows<T>(
    Csr pattern,
    Vector<T> values,
    int[] boundary,
    Csr coupling,
    Vector<T> couplingValues,
    UnaryOperator<Vector<T>> ghosts) {
  /** Returns the rows of a matrix that one process holds whole. */
  public static <T> StoredRows<T> of(Csr pattern, Vector<T> values) {
    Csr none = new Csr(0, 0, new int[1], new int[0]);
    return new StoredRows<>(pattern, values, new int[0], none, values, UnaryOperator.identity());
  }

  /** Implemented by distributed vectors, so that their matrices need export nothing. */
  public interface Source<T> {
    /** Returns the rows of an operator, if it is a stored matrix on such vectors. */
    Optional<StoredRows<T>> storedRows(LinearOperator<T> operator);
  }
}
