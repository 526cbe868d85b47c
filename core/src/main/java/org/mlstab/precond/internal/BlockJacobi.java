package org.mlstab.precond.internal;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Multigrid;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.internal.PartitionedMatrix;

/**
 * Builds a preconditioner in each process from its own block; with one process, that is all of A. A
 * preconditioner that needs more asks its context for the whole operator.
 */
public final class BlockJacobi {
  private BlockJacobi() {}

  /**
   * Returns M⁻¹ on the matrix's space.
   *
   * @throws PreconditionerException on every process, if the preconditioner fails on any
   */
  public static <T> LinearOperator<T> build(
      Preconditioner preconditioner, AssembledOperator<T> matrix, BuildContext context) {
    VectorSpace<T> space = matrix.space();
    if (!space.isDistributed() || preconditioner instanceof NoPreconditioner) {
      return preconditioner.build(matrix.localBlock(), context);
    }
    boolean spans = spansProcesses(preconditioner);
    LinearOperator<T> block = LinearOperator.identity();
    String failure = null;
    try {
      block = preconditioner.build(matrix.localBlock(), context);
    } catch (PreconditionerException e) {
      String which = preconditioner instanceof Schwarz ? "extension of the block" : "block";
      String place = " of the " + which + " that starts at row " + (space.firstRow() + 1);
      failure = e.getMessage() + (spans ? "" : place);
    }
    if (Agreement.any(space, failure != null)) {
      failure = PartitionedMatrix.ranksOf(matrix).first(space.field(), failure);
      throw new PreconditionerException(
          failure == null
              ? preconditioner.name() + " failed on the block of another process"
              : failure);
    }
    Inverse<T> local = Inverse.of(block);
    boolean ofAll = spans || space.size() == space.globalSize();
    return new OnBlocks<>(local, ofAll ? local.facts() : local.facts().ofBlock());
  }

  /**
   * Returns whether a preconditioner works on all of A, and so fails everywhere with one message.
   */
  static boolean spansProcesses(Preconditioner preconditioner) {
    return preconditioner instanceof Multigrid || preconditioner instanceof Spanning;
  }

  /** A preconditioner that inverts the whole of a distributed matrix. */
  public interface Spanning extends Preconditioner {}

  private record OnBlocks<T>(Inverse<T> local, InverseFacts facts) implements Inverse<T> {
    @Override
    public void apply(Vector<T> x, Vector<T> y) {
      local.apply(x.local(), y.local());
    }

    @Override
    public boolean hasAdjoint() {
      return local.hasAdjoint();
    }

    @Override
    public void applyAdjoint(Vector<T> x, Vector<T> y) {
      local.applyAdjoint(x.local(), y.local());
    }

    @Override
    public void applyAll(List<Vector<T>> x, List<Vector<T>> y, boolean adjoint) {
      local.applyAll(Lists.transform(x, Vector::local), Lists.transform(y, Vector::local), adjoint);
    }

    @Override
    public Optional<Preconditioner> renewal() {
      return local.renewal();
    }
  }
}
