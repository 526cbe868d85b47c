package org.mlstab.solve.internal.sequence;

import static com.google.common.base.Preconditions.checkArgument;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Operators;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Finite;
import org.mlstab.kernel.Scaling;
import org.mlstab.krylov.Iteration;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Recurrence;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.RecurrenceContext;
import org.mlstab.krylov.internal.Workspace;
import org.mlstab.krylov.internal.methods.ShiftedAlgorithm;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolveResult;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.choice.AttemptRunner;
import org.mlstab.solve.internal.choice.BuiltPreconditioner;
import org.mlstab.solve.internal.choice.SharedRunLimits;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;

/**
 * Solves (A + σ·M)·x = b for many σ. Where M = I and no preconditioner is fixed, one Krylov run
 * serves all shifts first. Then every system is solved on its own, from that run's x if there is
 * one, so each answer gets the usual check. Those solves are a sequence on one pattern.
 */
public final class ShiftedSystems<T> {
  private final SolverSettings settings;
  private final LinearSystem<T> system;
  private final @Nullable LinearOperator<T> mass;
  private final VectorSpace<T> space;
  private final Field<T> field;
  private final SequenceState<T> sequence;

  /** Once any part of the call is cancelled, the remaining shifts are only checked. */
  private boolean cancelled;

  /** Takes M, or null for I. */
  public ShiftedSystems(
      SequenceSettings settings, LinearSystem<T> system, @Nullable LinearOperator<T> mass) {
    this.settings = settings.solver();
    this.system = system;
    this.mass = mass;
    space = system.space();
    field = space.field();
    sequence = new SequenceState<>(settings);
  }

  public List<SolveResult<T>> solve(List<T> shifts) {
    for (int k = 0; k < shifts.size(); k++) {
      checkArgument(field.isFinite(shifts.get(k)), "shift %s is not finite", k + 1);
    }
    Magnitude bNorm = Finite.checkedNorm("the right-hand side", system.b, space);
    MethodSettings method = settings.methodSettings(system);
    boolean shares = shifts.size() > 1 && !bNorm.isZero() && canShareRun(method);
    SharedRunLimits<T> limits = new SharedRunLimits<>(settings, system, method.n());
    int group = shares && !limits.goesStraightToLu() ? limits.shiftsThatFit(shifts.size()) : 1;
    List<SolveResult<T>> results = new ArrayList<>();
    for (int from = 0; from < shifts.size(); from += group) {
      List<T> part = shifts.subList(from, Math.min(shifts.size(), from + group));
      if (part.size() == 1 || cancelled) {
        part.forEach(sigma -> results.add(solveAlone(sigma, system.guess)));
      } else {
        results.addAll(solveTogether(part, method, limits, bNorm));
      }
    }
    return results;
  }

  private boolean canShareRun(MethodSettings method) {
    return mass == null
        && method.method() == Method.SECOND
        && system.inverse == null
        && system.approximation == null
        && system.guess == null
        && (settings.preconditioner == null
            || settings.preconditioner.equals(Preconditioner.none()));
  }

  private List<SolveResult<T>> solveTogether(
      List<T> shifts, MethodSettings method, SharedRunLimits<T> limits, Magnitude bNorm) {
    long started = System.nanoTime();
    int seed = hardest(shifts);
    T sigma = shifts.get(seed);
    SharedMethod<T> shared =
        new SharedMethod<>(shifts.stream().map(s -> field.subtract(s, sigma)).toList());
    // Sparse shadows can miss a point source, and so break down at once.
    Shadows shadows = Objects.requireNonNullElse(settings.shadows, Shadows.GAUSSIAN);
    // A replaced residual, or a restart, would no longer be collinear with those of the shifts.
    MethodSettings unrepaired =
        new MethodSettings(
            shared, method.n(), method.kappa(), shadows, method.sweep(), method.seed(), false, 0);
    LinearSystem<T> seeded = system.changed(matrix(sigma), system.b, null);
    SolverSettings unassessed = settings.copy();
    // This run's own x is not an answer, so its end needs no diagnosis.
    unassessed.asPublished = true;
    unassessed.estimateAccuracy = false;
    unassessed.errorTolerance = null;
    AttemptRunner<T> runner =
        new AttemptRunner<>(
            unassessed, seeded, new Workspace<>(space), unrepaired, System.nanoTime() - started);
    String description = "none, in one run for " + shifts.size() + " shifts";
    runner.run(
        new BuiltPreconditioner<>("none", description, LinearOperator.identity(), "", 0, false),
        unrepaired,
        limits.rule(shifts.size()));
    cancelled = runner.wasCancelled();
    SolveResult<T> run = runner.finish(space.zeros()).afterProducts(1, 0, Duration.ZERO);

    int power = field.unitRoundoff().isZero() ? 0 : Scaling.power(field, bNorm);
    List<SolveResult<T>> results = new ArrayList<>();
    for (int k = 0; k < shifts.size(); k++) {
      Vector<T> x = shared.started == null ? null : shared.started.answer(k);
      if (x != null) {
        Scaling.scale(x, power);
      }
      SolveResult<T> result =
          solveAlone(shifts.get(k), x != null && x.norm().isFinite() ? x : null);
      results.add(k == seed ? result.after(run) : result);
    }
    return results;
  }

  /**
   * Returns the shift with the least ‖(A + σ·I)·b‖, which is likely the nearest to the spectrum.
   */
  private int hardest(List<T> shifts) {
    Vector<T> b = space.zeros();
    b.copyFrom(system.b);
    Vector<T> image = space.zeros();
    system.a.apply(b, image);
    Vector<T> shifted = space.zeros();
    int best = 0;
    Magnitude least = null;
    for (int k = 0; k < shifts.size(); k++) {
      shifted.combine(image, List.of(shifts.get(k)), List.of(b));
      Magnitude norm = shifted.norm();
      if (least == null || norm.isBelow(least)) {
        least = norm;
        best = k;
      }
    }
    return best;
  }

  private SolveResult<T> solveAlone(T sigma, @Nullable Vector<T> guess) {
    LinearSystem<T> shifted = system.changed(matrix(sigma), system.b, guess);
    if (cancelled) {
      MethodSettings method = settings.methodSettings(shifted);
      AttemptRunner<T> runner =
          new AttemptRunner<>(settings, shifted, new Workspace<>(space), method, 0);
      runner.cancel(method);
      return runner.finish(space.zeros());
    }
    SolveResult<T> result = sequence.solve(shifted);
    cancelled = result.status() == Status.CANCELLED;
    return result;
  }

  private LinearOperator<T> matrix(T sigma) {
    if (PartitionedMatrix.isPartitioned(system.a)
        && (mass == null || PartitionedMatrix.isPartitioned(mass))) {
      PartitionedMatrix<T> rows = PartitionedMatrix.of((AssembledOperator<T>) system.a);
      return (mass == null
              ? rows.shifted(sigma)
              : rows.plus(sigma, PartitionedMatrix.of((AssembledOperator<T>) mass)))
          .assembledOn(space);
    }
    SparseMatrix<T> a = stored(system.a);
    if (mass == null) {
      return a == null ? Operators.shifted(system.a, sigma) : a.shifted(sigma);
    }
    SparseMatrix<T> m = stored(mass);
    return a == null || m == null ? Operators.sum(system.a, sigma, mass) : a.plus(sigma, m);
  }

  private @Nullable SparseMatrix<T> stored(LinearOperator<T> operator) {
    return operator instanceof AssembledOperator<T> matrix && !space.isDistributed()
        ? matrix.localBlock()
        : null;
  }

  /** Starts the shifted recurrence, and keeps it so that its answers can be read. */
  private static final class SharedMethod<T> implements KrylovMethod {
    private final List<T> deltas;
    @Nullable ShiftedAlgorithm<T> started;

    SharedMethod(List<T> deltas) {
      this.deltas = deltas;
    }

    @Override
    public String label() {
      return Method.SECOND.label();
    }

    @Override
    @SuppressWarnings("unchecked") // It is given to one solve, whose scalars are T.
    public <S> Recurrence<S> start(Iteration<S> iteration) {
      started = RecurrenceContext.startShifted((Iteration<T>) iteration, deltas);
      return (Recurrence<S>) started;
    }
  }
}
