package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.Consumer;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Finite;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Observer;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;

/**
 * A system A·x = b, with the choices that depend on its field. Each method returns a new problem.
 * Vectors are not copied: a solve reads them when it runs, and never writes them. Immutable, so
 * threads may share a problem if they may share its operators and its monitor.
 *
 * @param <T> the scalar type
 */
public final class Problem<T> {
  final LinearSystem<T> system;

  private Problem(LinearSystem<T> system) {
    this.system = system;
  }

  /**
   * Returns the problem A·x = b, where A is a stored matrix or any operator on the space of b.
   *
   * @throws IllegalArgumentException if a stored matrix is not square, or does not match b
   */
  public static <T> Problem<T> of(LinearOperator<T> a, Vector<T> b) {
    if (a instanceof AssembledOperator<T> matrix) {
      checkFits("the matrix", matrix, b);
    }
    return new Problem<>(new LinearSystem<>(requireNonNull(a), requireNonNull(b)));
  }

  /** Sets x₀, which is otherwise zero. */
  public Problem<T> initialGuess(Vector<T> x0) {
    return with(p -> p.guess = requireNonNull(x0));
  }

  /** Sets your own M⁻¹, which overrides the solver's preconditioner. */
  public Problem<T> preconditioner(LinearOperator<T> inverseOfM) {
    return with(p -> p.inverse = requireNonNull(inverseOfM));
  }

  /** Has the solver build its preconditioner from this matrix, in place of A. */
  public Problem<T> preconditionerMatrix(AssembledOperator<T> matrix) {
    checkFits("the preconditioner's matrix", matrix, system.b);
    return with(p -> p.approximation = matrix);
  }

  /** Sets the shadow vectors. The first n are used, and n defaults to their number. */
  public Problem<T> shadows(List<Vector<T>> vectors) {
    checkArgument(!vectors.isEmpty(), "at least one shadow vector is needed");
    vectors.forEach(q -> Finite.checkedNorm("a shadow vector", q, system.b.space()));
    return with(p -> p.shadows = List.copyOf(vectors));
  }

  /** Sets a monitor, which sees every step and may cancel the solve. */
  public Problem<T> monitor(Monitor<T> watcher) {
    return with(p -> p.monitor = requireNonNull(watcher));
  }

  /**
   * Sets an observer, which sees the coefficients and the directions of every step. A {@link
   * Refinement} does not show it the steps that it takes in another field.
   */
  public Problem<T> observer(Observer<T> watcher) {
    return with(p -> p.observer = requireNonNull(watcher));
  }

  /** Returns A. */
  public LinearOperator<T> operator() {
    return system.a;
  }

  /** Returns b itself, not a copy. */
  public Vector<T> rightHandSide() {
    return system.b;
  }

  private static <T> void checkFits(String name, AssembledOperator<T> matrix, Vector<T> b) {
    SparseMatrix<T> block = matrix.localBlock();
    checkArgument(
        block.rows() == block.columns(),
        "%s must be square, but is %s×%s",
        name,
        block.rows(),
        block.columns());
    checkArgument(
        matrix.space().globalSize() == b.space().globalSize(),
        "%s has order %s, but the right-hand side has %s entries",
        name,
        matrix.space().globalSize(),
        b.space().globalSize());
  }

  private Problem<T> with(Consumer<LinearSystem<T>> change) {
    LinearSystem<T> copy = system.changed(system.a, system.b, system.guess);
    change.accept(copy);
    return new Problem<>(copy);
  }
}
