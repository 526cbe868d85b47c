package org.mlstab.precond;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.spi.CheaperField;
import org.mlstab.precond.internal.multigrid.Hierarchy;
import org.mlstab.precond.internal.multigrid.MultigridSettings;
import org.mlstab.sparse.SparseMatrix;

/**
 * Algebraic multigrid, from {@link Preconditioner#multigrid()}. M⁻¹ is one cycle: a fixed linear
 * operator with an adjoint, which is Hermitian if A is. On a distributed matrix the levels span all
 * processes. In one process a double-double matrix gets a cycle in double, unless {@link
 * #inPrecision} says otherwise. Immutable.
 *
 * <p>The build throws a {@link PreconditionerException} if the diagonal holds a zero, coarsening
 * stalls, or trial cycles do not reduce the residual.
 */
public final class Multigrid implements Preconditioner {
  static final Multigrid DEFAULT = new Multigrid(MultigridSettings.DEFAULT);

  private final MultigridSettings settings;

  private Multigrid(MultigridSettings settings) {
    this.settings = settings;
  }

  /**
   * Returns this for a system whose nodes each have so many consecutive unknowns, such as the three
   * displacements in a solid. They are coarsened together. The default is 1.
   */
  public Multigrid blockSize(int unknownsPerNode) {
    checkArgument(
        unknownsPerNode >= 1, "the block size must be at least 1, but is %s", unknownsPerNode);
    return new Multigrid(
        new MultigridSettings(unknownsPerNode, settings.nearNullVectors(), settings.shift()));
  }

  /**
   * Returns this with the vectors that A nearly annihilates away from the boundary, such as a
   * solid's rigid-body modes. Every level represents them. They are copied, and may be of any field
   * that converts to A's; each process gives its own rows. The default, or an empty list, means one
   * constant vector for each unknown of a node.
   */
  public Multigrid nearNullVectors(List<? extends Vector<?>> vectors) {
    List<Vector<?>> copies = new ArrayList<>();
    for (Vector<?> vector : vectors) {
      checkArgument(
          vector.local().norm().isFinite(),
          "near-null vector %s (counting from 1) holds NaN or infinity",
          copies.size() + 1);
      copies.add(vector.local().copy());
    }
    return new Multigrid(
        new MultigridSettings(settings.blockSize(), List.copyOf(copies), settings.shift()));
  }

  /**
   * Returns this for waves, A = K − k²·M, in a complex field: the levels are those of the damped
   * matrix K − (1 ± iβ)·k²·M. The row sums of A give k²·M, and its own damping gives the sign.
   *
   * @param beta usually 0.5; the default is 0
   */
  public Multigrid complexShift(double beta) {
    checkArgument(
        beta >= 0 && Double.isFinite(beta),
        "the complex shift must be finite and not negative, but is %s",
        beta);
    return new Multigrid(
        new MultigridSettings(settings.blockSize(), settings.nearNullVectors(), beta));
  }

  @Override
  public String name() {
    return "multigrid";
  }

  @Override
  public String description() {
    return settings.description();
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return build(matrix, BuildContext.unlimited());
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
    // Single precision saves about as much as its extra steps cost, so only double is chosen.
    Optional<Field<?>> cheaper =
        CheaperField.of(matrix.space()).filter(field -> field.unitRoundoff().toDouble() <= 0x1p-50);
    return cheaper.isEmpty()
            || context.fixesPrecision()
            || context.operator(matrix).space().isDistributed()
        ? Hierarchy.build(settings, matrix, context)
        : inPrecision(cheaper.get()).build(matrix, context);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Multigrid that && settings.equals(that.settings);
  }

  @Override
  public int hashCode() {
    return settings.hashCode();
  }

  @Override
  public String toString() {
    return description();
  }
}
