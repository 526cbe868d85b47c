package org.mlstab.cli.input;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.cli.command.Failures;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;

/** Where a job runs. The defaults are those of a single process. */
public interface Placement {
  /** Returns whether this process prints results and writes files. */
  default boolean speaks() {
    return true;
  }

  /** Returns the space of a system. This process reads its size() rows from its firstRow(). */
  default <T> VectorSpace<T> space(Field<T> field, int order) {
    return field.space(order);
  }

  /** Returns the matrix whose rows in this process, with all columns, are these. */
  default <T> AssembledOperator<T> matrix(VectorSpace<T> space, SparseMatrix<T> rows) {
    return rows;
  }

  /** Returns the vector whose entries in this process are these. */
  default <T> Vector<T> vector(VectorSpace<T> space, Vector<T> entries) {
    return entries;
  }

  /** Refuses the job unless every process gives the same words for what it found. */
  default void requireAlike(String found) {}

  /**
   * Returns the system with its first b and guess, renumbered if that puts many more of the coupled
   * rows in one process. {@link #collect} undoes that.
   */
  default <T> LoadedSystem<T> partitioned(LoadedSystem<T> system) {
    return system;
  }

  /** Returns whether the system was renumbered. */
  default boolean isPartitionedByGraph() {
    return false;
  }

  /** Returns Aᵀ, or Aᴴ if it is to be conjugated. */
  default <T> AssembledOperator<T> transpose(AssembledOperator<T> matrix, boolean conjugated) {
    return conjugated ? matrix.localBlock().adjoint() : matrix.localBlock().transpose();
  }

  /** Returns an equal matrix that shares no set-up with this one. */
  default <T> AssembledOperator<T> copy(AssembledOperator<T> matrix) {
    return matrix.localBlock().copy();
  }

  /** Returns the sum of a count over all processes. */
  default long total(long count) {
    return count;
  }

  /** Returns the whole vector, on the process that speaks. Every process calls it. */
  default <T> Vector<T> collect(Vector<T> part) {
    return part;
  }

  /** Returns how many processes share the job. */
  default int processes() {
    return 1;
  }

  /** Runs the whole job and returns its exit code; a failure is shown once, and gives the code. */
  default int supervise(
      IntSupplier job, Function<Throwable, String> describe, Consumer<String> show) {
    try {
      return job.getAsInt();
    } catch (RuntimeException | OutOfMemoryError e) {
      show.accept(describe.apply(e));
      return Failures.exitCode(e);
    }
  }
}
