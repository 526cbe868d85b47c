package org.mlstab.precond.internal.multigrid;

import java.util.Arrays;
import java.util.Optional;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.ilu.Ilu0;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.Ranks;

/**
 * ILU(0) of each process's own block, which smooths along anisotropies and flows alike. Where that
 * breaks down or amplifies errors, the diagonal is enlarged first (Manteuffel's shift), which in
 * the limit gives a damped Gauss–Seidel step.
 */
final class Smoother<T> {
  /**
   * The share of each step to take. Where coefficients are rough, and between processes, S·A has
   * eigenvalues near 2, whose errors a full step would only turn over.
   */
  static final double DAMPING = 0.875;

  private static final double[] DIAGONAL_FACTORS = {1, 1.05, 1.25, 2, 4};
  private static final int TRIAL_STEPS = 3;

  /** An indefinite A has smooth modes that every smoother lets grow a little. */
  private static final double MOST_GROWTH = 1.2;

  private final Ranks ranks;
  private final LinearOperator<T> a;
  private final CsrMatrix<T> block;
  private int tried;
  private LinearOperator<T> inverse;

  /** Takes A and its own block, and enlarges the diagonal only after a breakdown. Collective. */
  Smoother(Ranks ranks, LinearOperator<T> a, CsrMatrix<T> block) {
    this.ranks = ranks;
    this.a = a;
    this.block = block;
    inverse = factoriseNext();
  }

  /** Returns S ≈ A⁻¹, on local vectors. */
  LinearOperator<T> inverse() {
    return inverse;
  }

  /** Enlarges the diagonal until trial steps do not amplify errors. Collective. */
  void stabilise() {
    while (Arrays.stream(Probe.reductions(ranks, a, inverse, block.space(), TRIAL_STEPS))
        .anyMatch(growth -> growth > MOST_GROWTH)) {
      inverse = factoriseNext();
    }
  }

  private LinearOperator<T> factoriseNext() {
    while (tried < DIAGONAL_FACTORS.length) {
      Optional<LinearOperator<T>> factors = factorise(DIAGONAL_FACTORS[tried++]);
      if (!ranks.any(factors.isEmpty())) {
        return factors.orElseThrow();
      }
    }
    throw new PreconditionerException(
        "multigrid does not reduce the residual: smoothing amplifies it on the level of "
            + ranks.sum(block.rows())
            + " rows");
  }

  private Optional<LinearOperator<T>> factorise(double factor) {
    try {
      CsrMatrix<T> lu = Ilu0.factor(withDiagonalTimes(block, factor));
      return isNearlySingular(lu)
          ? Optional.empty()
          : Optional.of(SparseKernels.of(lu.space()).triangularSolves(lu.pattern(), lu.values()));
    } catch (PreconditionerException e) {
      return Optional.empty();
    }
  }

  /** ILU(0) is exact on a chain or a small body. If that floats, its last pivot is round-off. */
  private boolean isNearlySingular(CsrMatrix<T> lu) {
    Field<T> field = lu.field();
    Magnitude share = field.unitRoundoff().sqrt();
    int[] diagonal = lu.pattern().diagonal();
    for (int i = 0; i < lu.rows(); i++) {
      int p = diagonal[i];
      if (p + 1 == lu.rowStart(i + 1)
          && field
              .magnitude(lu.valueAt(p))
              .isBelow(field.magnitude(block.valueAt(p)).times(share))) {
        return true;
      }
    }
    return false;
  }

  /** Returns A with each diagonal entry multiplied by a factor. */
  static <T> CsrMatrix<T> withDiagonalTimes(CsrMatrix<T> a, double factor) {
    if (factor == 1) {
      return a;
    }
    double[] factors = new double[a.entries()];
    Arrays.fill(factors, 1);
    Arrays.stream(a.pattern().diagonal()).filter(p -> p >= 0).forEach(p -> factors[p] = factor);
    Vector<T> values = MatrixKernels.of(a.field()).fromDoubles(factors);
    values.setProducts(values, a.values());
    return new CsrMatrix<>(a.pattern(), values);
  }
}
