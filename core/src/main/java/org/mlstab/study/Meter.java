package org.mlstab.study;

import java.util.List;
import java.util.Optional;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.StepDetails;
import org.mlstab.solve.Problem;
import org.mlstab.sparse.SparseMatrix;

/** Takes the {@link Measures} of the runs in one precision, in the reference's field W. */
final class Meter<W> {
  private final Reference<W> reference;
  private final VectorSpace<W> space;
  private final Field<W> field;
  private final LinearOperator<W> a;
  private final Vector<W> b;
  private final Magnitude bNorm;

  private record Taken(
      int iteration,
      long products,
      Magnitude residual,
      Magnitude gap,
      Magnitude gapBound,
      Magnitude normwiseBackwardError,
      Optional<Magnitude> forwardError,
      Optional<Magnitude> biorthogonalityLoss)
      implements Measures {}

  /** The measures of a step, and its true relative residual. */
  record Reading(Measures measures, Magnitude trueResidual) {}

  /** Takes over A and b as the runs have them, lest the rounding of the input count as a gap. */
  <T> Meter(Reference<W> reference, Problem<T> rounded) {
    this.reference = reference;
    space = reference.problem().rightHandSide().space();
    field = space.field();
    a =
        rounded.operator() instanceof SparseMatrix<T> stored
            ? stored.convertTo(field)
            : reference.problem().operator();
    b = space.convert(rounded.rightHandSide());
    bNorm = b.norm();
  }

  /** Measures a step, or returns nothing if its vectors are not finite. */
  <T> Optional<Reading> read(
      Progress<T> step, Vector<T> iterate, Magnitude largestIterate, Optional<Magnitude> loss) {
    Optional<Vector<T>> kept = step.residualVector();
    if (!largestIterate.isFinite() || !kept.map(r -> r.norm().isFinite()).orElse(true)) {
      return Optional.empty();
    }
    Vector<W> x = space.convert(iterate);
    Vector<W> r = residual(x);
    Magnitude norm = r.norm();
    Magnitude relative = norm.dividedBy(bNorm);
    kept.ifPresent(own -> r.subtractScaled(field.one(), space.convert(own)));
    Magnitude gap =
        kept.isPresent() ? r.norm().dividedBy(bNorm) : difference(relative, step.residual());
    Magnitude u = iterate.space().field().unitRoundoff();
    Measures measures =
        new Taken(
            step.iteration(),
            step.products(),
            step.residual(),
            gap,
            u.times(reference.norm()).times(largestIterate).dividedBy(bNorm),
            backwardError(norm, x),
            reference.forwardError(x),
            loss);
    return Optional.of(new Reading(measures, relative));
  }

  <T> Magnitude backwardError(Vector<T> answer) {
    Vector<W> x = space.convert(answer);
    return backwardError(residual(x).norm(), x);
  }

  private Magnitude backwardError(Magnitude residual, Vector<W> x) {
    return residual.isZero()
        ? residual
        : residual.dividedBy(reference.norm().times(x.norm()).plus(bNorm));
  }

  /** Converting every vector would cost more than the run, so only the worst pair is. */
  <T> Optional<Magnitude> biorthogonalityLoss(StepDetails<T> step) {
    List<Vector<T>> shadows = step.shadows();
    List<Vector<T>> images = step.images();
    List<Magnitude> sizes = shadows.stream().map(Vector::norm).toList();
    List<Vector<T>> worst = List.of();
    Magnitude largest = Magnitude.ZERO;
    for (int t = 1; t < images.size(); t++) {
      Vector<T> image = images.get(t);
      Magnitude size = image.norm();
      List<T> products = image.project(shadows.subList(0, Math.min(t, shadows.size())));
      for (int s = 0; s < products.size(); s++) {
        Magnitude scale = size.times(sizes.get(s));
        Magnitude cosine = image.space().field().magnitude(products.get(s)).dividedBy(scale);
        if (!scale.isZero() && scale.isFinite() && cosine.compareTo(largest) >= 0) {
          largest = cosine;
          worst = List.of(shadows.get(s), image);
        }
      }
    }
    if (worst.isEmpty()) {
      return Optional.empty();
    }
    Vector<W> q = space.convert(worst.get(0));
    Vector<W> w = space.convert(worst.get(1));
    return Optional.of(field.magnitude(q.dot(w)).dividedBy(q.norm().times(w.norm())));
  }

  private Vector<W> residual(Vector<W> x) {
    Vector<W> r = space.zeros();
    a.apply(x, r);
    r.combine(b, List.of(field.negate(field.one())), List.of(r));
    return r;
  }

  private static Magnitude difference(Magnitude x, Magnitude y) {
    Magnitude larger = x.max(y);
    return larger.isZero()
        ? larger
        : larger.times(x.dividedBy(larger).toDouble() - y.dividedBy(larger).toDouble());
  }
}
