package org.mlstab.precond.internal.multigrid;

import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Gathered;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.lu.Lu;
import org.mlstab.precond.internal.lu.LuAnalysis;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;
import org.mlstab.sparse.internal.Ranks;

/**
 * The complete factorisation of the coarsest matrix. If that is singular, as in a pure Neumann
 * problem, its diagonal is first enlarged by the share √u. Round-off along the null space is then
 * magnified by 1/√u at most, which leaves it small, and the other modes hardly change.
 */
final class CoarsestSolver {
  /** Stands in for √u where that is less: an exact field needs only some shift. */
  private static final double LEAST_SHIFT = 0x1p-40;

  private CoarsestSolver() {}

  /** Returns A⁻¹ on local vectors, with the factors on one rank. Collective. */
  static <T> LinearOperator<T> of(PartitionedMatrix<T> a, BuildContext context, Limits limits) {
    CsrMatrix<T> whole = Gathered.matrix(a);
    Inverse<T> inverse = Inverse.of(LinearOperator.identity());
    String failure = null;
    try {
      inverse = factorise(whole, context);
    } catch (PreconditionerException e) {
      failure = "cannot factorise its coarsest level: " + e.getMessage();
    }
    limits.failIf(failure);
    limits.keep(inverse.facts().entries(), 0);
    return Gathered.spread(a, inverse, inverse.facts());
  }

  private static <T> Inverse<T> factorise(CsrMatrix<T> a, BuildContext context) {
    if (a.rows() == 0) {
      return Inverse.of(LinearOperator.identity());
    }
    Magnitude root = a.field().unitRoundoff().sqrt();
    try {
      Inverse<T> inverse = lu(a, context);
      // Round-off has grown on the way down, so the bound on the condition is u^(-3/4).
      if (magnification(a, inverse).times(root).times(root.sqrt()).isBelow(Magnitude.ONE)) {
        return inverse;
      }
    } catch (PreconditionerException e) {
      context.checkpoint("coarsening", 1);
    }
    double shift = Math.max(LEAST_SHIFT, root.toDouble());
    return lu(Smoother.withDiagonalTimes(a, 1 + shift), context);
  }

  private static <T> Inverse<T> lu(CsrMatrix<T> a, BuildContext context) {
    return LuAnalysis.of(a, context).factor(Lu.Precision.WORKING, context);
  }

  /** Returns ‖A⁻¹·D·x‖/‖x‖ for a random x, which does not depend on the scales of the rows. */
  private static <T> Magnitude magnification(CsrMatrix<T> a, LinearOperator<T> inverse) {
    Vector<T> x = Probe.random(Ranks.ALONE, a.space());
    Vector<T> b = a.space().vector(i -> a.get(i, i));
    b.setProducts(b, x);
    Vector<T> y = a.space().zeros();
    inverse.apply(b, y);
    return y.norm().dividedBy(x.norm());
  }
}
