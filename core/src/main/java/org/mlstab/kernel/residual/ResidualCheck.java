package org.mlstab.kernel.residual;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Deadline;
import org.mlstab.kernel.Scaling;
import org.mlstab.kernel.spi.RowSums;
import org.mlstab.kernel.spi.StoredRows;

/**
 * Decides whether the exact ‖b − A·x‖ meets a target. All processes must call together.
 *
 * <p>For a stored matrix this is a proof. The residual is computed in the field with a bound on its
 * error, and again without round-off if that bound leaves the answer open.
 *
 * <p>An operator without entries is taken to be within 2u·‖|A|·|x| + |b|‖ of exact. That size is
 * estimated by one more product, and counted against x.
 */
public final class ResidualCheck<T> {
  /** A residual that misses its target is still reported to this relative accuracy. */
  private static final double REPORTED_ACCURACY = 1e-3;

  private static final double OPERATOR_ROUNDINGS = 2;

  /** The norm of 2²⁴-th powers is, after the root, the largest of them to six digits. */
  private static final int SQUARINGS = 24;

  private final LinearOperator<T> a;
  private final VectorSpace<T> space;
  private final Field<T> field;
  private final @Nullable MatrixRows<T> rows;
  private final Deadline deadline;
  private long products;

  /**
   * Prepares to check residuals in a space.
   *
   * @param entries those of the operator, or null if it has none
   * @param deadline ends an exact computation, whose x then counts as a miss
   */
  public ResidualCheck(
      LinearOperator<T> a,
      VectorSpace<T> space,
      @Nullable StoredRows<T> entries,
      Deadline deadline) {
    this.a = a;
    this.space = space;
    this.field = space.field();
    this.rows = entries == null ? null : new MatrixRows<>(entries);
    this.deadline = deadline;
  }

  /** Returns A. */
  public LinearOperator<T> operator() {
    return a;
  }

  /** Returns whether A has entries, so that the check is a proof. */
  public boolean hasEntries() {
    return rows != null;
  }

  /** Returns the products with A so far. */
  public long products() {
    return products;
  }

  /** Returns the scaling that gives each row the size 1, if A has entries. */
  public Optional<RowScaling<T>> rowScaling() {
    return rows == null ? Optional.empty() : RowScaling.of(space, rows::size);
  }

  /** Returns whether a vector is of another precision than the check, so that copies round it. */
  public boolean isForeign(Vector<T> v) {
    return !v.space().field().name().equals(field.name());
  }

  /** Returns the residual of x = 0, which takes no pass over A and so has no scaled norms. */
  public Residual ofZero(Magnitude bNorm) {
    Magnitude backwardError = bNorm.isZero() ? bNorm : Magnitude.ONE;
    return new Residual(
        bNorm, Magnitude.ZERO, bNorm, bNorm, bNorm, bNorm, rows == null ? null : backwardError);
  }

  /** Sets r = b − A·x. The vectors b and x may be of another precision, and count as they are. */
  public Residual measure(Vector<T> b, Vector<T> x, Vector<T> r, Magnitude target) {
    return measure(b, x, r, target, false, space::zeros);
  }

  /**
   * As {@link #measure(Vector, Vector, Vector, Magnitude)}, with control over the extra product.
   *
   * @param spare lends the two vectors that it takes
   * @param estimateTerms whether an operator without entries is to spend a product on them even if
   *     the target is missed
   */
  public Residual measure(
      Vector<T> b,
      Vector<T> x,
      Vector<T> r,
      Magnitude target,
      boolean estimateTerms,
      Supplier<Vector<T>> spare) {
    products++;
    return rows == null
        ? byProducts(b, x, r, target, estimateTerms, spare)
        : byRows(rows, b, x, r, target);
  }

  private Residual byRows(
      MatrixRows<T> matrix, Vector<T> b, Vector<T> x, Vector<T> r, Magnitude target) {
    RowSums sums = matrix.residual(a, b, x, r);
    Magnitude u = field.unitRoundoff();
    // An empty column of A hides an infinite entry of x from the residual.
    Magnitude size = x.local().norm();
    Magnitude local = size.isFinite() ? r.local().norm() : size;
    double length = matrix.longest() + 2.0;
    Magnitude perTerm =
        sumsInTwicePrecision() ? u.times(u).times(16 * length * length) : u.times(4 * length);
    Magnitude error = sums.terms().times(isForeign(b) || isForeign(x) ? perTerm.plus(u) : perTerm);
    // Each product may lose to underflow the least number of the field, which is below u·target.
    Magnitude underflow = u.times(target).times(2 * length * Math.sqrt(r.size()));
    List<Magnitude> totals = combine(sums, local, size, error, underflow);
    Residual computed = residual(totals);
    Magnitude norm = computed.norm();
    if (u.isZero() || !norm.isFinite()) {
      return certain(computed, target);
    }
    error = totals.get(7);
    Magnitude doubt = error.plus(u.times(norm).times(4)).plus(totals.get(8));
    boolean passes = norm.plus(doubt).isAtMost(target) && holds(u.times(target));
    boolean misses =
        target.plus(doubt).isBelow(norm) && error.isAtMost(norm.times(REPORTED_ACCURACY));
    if ((passes || misses) && !isForeign(x)) {
      return certain(computed, target);
    }
    RowSums exactSums = new RowSums();
    Magnitude exact = matrix.exactResidual(b, x, r, exactSums, deadline::mustStop);
    Residual exactly = residual(combine(exactSums, exact, size));
    return exactly.norm().isFinite()
        ? certain(exactly, target)
        : computed.withNorm(norm.plus(doubt).max(above(target)));
  }

  private Residual byProducts(
      Vector<T> b,
      Vector<T> x,
      Vector<T> r,
      Magnitude target,
      boolean estimateTerms,
      Supplier<Vector<T>> spare) {
    r.fill(field.zero()); // An operator that adds to its output must not see a stale residual.
    a.residual(b, x, r);
    Magnitude size = x.norm();
    Magnitude norm = size.isFinite() ? r.norm() : size;
    Magnitude right = b.norm();
    Magnitude u = field.unitRoundoff();
    Magnitude terms = right;
    if (norm.isFinite() && !u.isZero() && (estimateTerms || norm.isAtMost(target))) {
      terms = terms.plus(scrambledImage(x, spare.get(), spare.get()));
    }
    Residual computed = new Residual(norm, size, terms, norm, right, terms, null);
    Magnitude bound = norm.plus(u.times(terms).times(OPERATOR_ROUNDINGS));
    return norm.isAtMost(target) && !bound.isAtMost(target)
        ? computed.withNorm(bound)
        : certain(computed, target);
  }

  private Magnitude scrambledImage(Vector<T> x, Vector<T> scrambled, Vector<T> image) {
    products++;
    Probes.scramble(x, 0, scrambled);
    image.fill(field.zero());
    a.apply(scrambled, image);
    return image.norm();
  }

  /** Counts the error of the two norms against a residual that is within it of the target. */
  private Residual certain(Residual computed, Magnitude target) {
    Magnitude bound = computed.norm().times(1 + (2.0 * space.globalSize() + 64) * 0x1p-52);
    return computed.norm().isAtMost(target) && !bound.isAtMost(target)
        ? computed.withNorm(bound)
        : computed;
  }

  private static Magnitude above(Magnitude target) {
    return target.isZero() ? Magnitude.of(Double.MIN_VALUE) : target.times(1 + REPORTED_ACCURACY);
  }

  /** Returns the totals over all processes: the seven of a residual, and then the further norms. */
  private List<Magnitude> combine(
      RowSums sums, Magnitude norm, Magnitude size, Magnitude... further) {
    List<Magnitude> totals =
        new ArrayList<>(
            List.of(
                norm,
                sums.terms(),
                sums.scaledResidual(),
                sums.scaledRight(),
                sums.scaledTerms(),
                sums.backwardError(),
                size));
    totals.addAll(List.of(further));
    if (space.isDistributed()) {
      for (int k = 0; k < SQUARINGS; k++) {
        totals.set(5, totals.get(5).times(totals.get(5)));
      }
      space.combine(new ArrayList<>(), totals);
      for (int k = 0; k < SQUARINGS; k++) {
        totals.set(5, totals.get(5).sqrt());
      }
    }
    return totals;
  }

  private static Residual residual(List<Magnitude> totals) {
    return new Residual(
        totals.get(0),
        totals.get(6),
        totals.get(1),
        totals.get(2),
        totals.get(3),
        totals.get(4),
        totals.get(5));
  }

  /** Returns whether the field's range reaches down to a size. */
  private boolean holds(Magnitude size) {
    int power = Scaling.power(field, size);
    Magnitude held = field.magnitude(field.scale(field.one(), power));
    return !size.isZero() && !held.isZero() && held.isAtMost(size.times(1.001));
  }

  /** Tries {@link Field#sumOfProducts} on a product and a sum that each need twice the digits. */
  private boolean sumsInTwicePrecision() {
    if (field.unitRoundoff().isZero()) {
      return true;
    }
    T one = field.one();
    T minusOne = field.negate(one);
    T e = field.scale(one, Scaling.power(field, field.unitRoundoff()) + 1);
    List<T> factors = List.of(field.add(one, e), minusOne);
    return !field.isZero(field.sumOfProducts(factors, List.of(field.subtract(one, e), one)))
        && !field.isZero(field.sumOfProducts(List.of(one, e, minusOne), List.of(one, e, one)));
  }
}
