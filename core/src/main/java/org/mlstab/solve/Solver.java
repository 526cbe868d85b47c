package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.choice.PreparedSystem;
import org.mlstab.solve.internal.sequence.SequenceSettings;
import org.mlstab.solve.internal.sequence.ShiftedSystems;
import org.mlstab.sparse.AssembledOperator;

/**
 * The settings of a solve, for any field. A solver is immutable and may be shared between threads:
 * each setting returns a new one, and refuses a bad value with an {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * Solution<Complex> solution = Solver.mlBiCGStab(8).tolerance(1e-10).solve(a, b);
 * Vector<Complex> x = solution.orThrow();
 * }</pre>
 *
 * <p>A solve never changes its inputs, and gives the same bits each time unless it is cancelled or
 * runs out of time. Interrupting the thread cancels it, and leaves the interrupt flag set.
 */
public final class Solver {
  private final SolverSettings options;

  private Solver(SolverSettings options) {
    this.options = options;
  }

  /** Returns the solver that chooses everything itself. */
  public static Solver defaults() {
    return new Solver(new SolverSettings());
  }

  /** Returns ML(n)BiCGStab, by its second algorithm, with this n. */
  public static Solver mlBiCGStab(int n) {
    return defaults().n(n);
  }

  /** Sets the method; by default {@link Method#SECOND}. */
  public Solver method(Method method) {
    return method((KrylovMethod) method);
  }

  /**
   * Sets any method: a constant, one of {@link org.mlstab.krylov.Methods}, or your own. One that is
   * no constant has the defaults of BiCGStab: κ = 0, and the first residual as its shadow.
   */
  public Solver method(KrylovMethod method) {
    return with(o -> o.method = requireNonNull(method));
  }

  /**
   * Sets the number of shadow vectors (by default 8, or 4 above 10,000 rows), or the restart length
   * of GMRES and FOM (30), or the l of BiCGStab(l) (2). An n above the order of the system acts as
   * that order.
   */
  public Solver n(int n) {
    checkArgument(n >= 1, "n must be at least 1, but is %s", n);
    return with(o -> o.n = n);
  }

  /**
   * Sets κ, the cosine below which the minimising step is lengthened. The default is 0.7, or 0 for
   * BiCGStab and as published.
   */
  public Solver kappa(double kappa) {
    checkArgument(kappa >= 0 && kappa <= 1, "kappa must lie in [0, 1], but is %s", kappa);
    return with(o -> o.kappa = kappa);
  }

  /**
   * Sets how shadows are chosen. The default is sparse, or gaussian for BiCGStab and as published.
   * {@link Problem#shadows} overrides it.
   */
  public Solver shadows(Shadows shadows) {
    return with(o -> o.shadows = requireNonNull(shadows));
  }

  /**
   * Sets the form of the sweep. The default is block, or chain as published. For GMRES and FOM,
   * block means classical Gram-Schmidt applied twice, and chain means modified Gram-Schmidt.
   */
  public Solver sweep(Sweep sweep) {
    return with(o -> o.sweep = requireNonNull(sweep));
  }

  /** Sets the seed of the random shadows; by default 0. */
  public Solver seed(long seed) {
    return with(o -> o.seed = seed);
  }

  /**
   * Sets the tolerance on ‖b − A·x‖/‖b‖. By default it asks for 7/16 of the field's digits: 1e-7 in
   * double, and zero in an exact field.
   */
  public Solver tolerance(double tolerance) {
    checkArgument(tolerance >= 0, "the tolerance must be at least 0, but is %s", tolerance);
    return tolerance(Magnitude.of(tolerance));
  }

  /** As {@link #tolerance(double)}, for values beyond the range of a double. */
  public Solver tolerance(Magnitude tolerance) {
    checkArgument(tolerance.isFinite(), "the tolerance must be finite, but is %s", tolerance);
    return with(o -> o.tolerance = tolerance);
  }

  /** Sets a ‖b − A·x‖ that is small enough whatever ‖b‖ is; by default 0. */
  public Solver absoluteTolerance(double tolerance) {
    checkArgument(tolerance >= 0, "the tolerance must be at least 0, but is %s", tolerance);
    return absoluteTolerance(Magnitude.of(tolerance));
  }

  /** As {@link #absoluteTolerance(double)}, for values beyond the range of a double. */
  public Solver absoluteTolerance(Magnitude tolerance) {
    checkArgument(tolerance.isFinite(), "the tolerance must be finite, but is %s", tolerance);
    return with(o -> o.absoluteTolerance = tolerance);
  }

  /**
   * Stops as soon as ‖b − A·x‖ meets the tolerance. By default a solve goes on while the residual
   * with each row of A scaled to size 1 is far above it, since rows in large units can hide the
   * others.
   */
  public Solver stopOnResidual() {
    return with(o -> o.stopOnResidual = true);
  }

  /**
   * Has each solve give a {@linkplain Solution#errorEstimate forward error} and a {@linkplain
   * Solution#conditionEstimate condition number}. That takes about three more solves with the same
   * preconditioner, which count as products but not as steps.
   */
  public Solver estimateAccuracy() {
    return with(o -> o.estimateAccuracy = true);
  }

  /**
   * Also goes on until the {@linkplain Solution#errorEstimate estimate} of ‖x − x*‖/‖x*‖ is at most
   * this. A solve that cannot get there has not converged.
   */
  public Solver errorTolerance(double tolerance) {
    checkArgument(tolerance > 0, "the error tolerance must be above 0, but is %s", tolerance);
    return errorTolerance(Magnitude.of(tolerance));
  }

  /** As {@link #errorTolerance(double)}, for values beyond the range of a double. */
  public Solver errorTolerance(Magnitude tolerance) {
    checkArgument(
        tolerance.isFinite() && !tolerance.isZero(),
        "the error tolerance must be finite and above 0, but is %s",
        tolerance);
    return with(o -> o.errorTolerance = tolerance);
  }

  /** Sets the most steps; by default ten times the order, and at least 10,000. */
  public Solver maxIterations(int steps) {
    checkArgument(steps >= 0, "the step limit must be at least 0, but is %s", steps);
    return with(o -> o.maxIterations = steps);
  }

  /**
   * Sets the most time, set-up included, which is checked between steps and between the rows of an
   * ILUT; by default none.
   */
  public Solver maxTime(Duration time) {
    checkArgument(!time.isNegative(), "the time limit must be at least 0, but is %s", time);
    return with(o -> o.maxNanos = TimeUnit.NANOSECONDS.convert(time));
  }

  /** Sets how often a breakdown may be followed by a start from new shadows; by default 5. */
  public Solver maxRestarts(int restarts) {
    checkArgument(restarts >= 0, "the restart limit must be at least 0, but is %s", restarts);
    return with(o -> o.maxRestarts = restarts);
  }

  /**
   * Sets the bytes, per process, that the automatic choice may spend on stronger factorisations and
   * a larger n. ILU(0) is not counted, so 0 leaves ILU(0) and no preconditioner. The default is 2
   * GiB, or 40 scalars per entry of A if that is more, but at most half the heap.
   */
  public Solver memoryBudget(long bytes) {
    checkArgument(bytes >= 0, "the memory budget must be at least 0, but is %s", bytes);
    return with(o -> o.memoryBudget = bytes);
  }

  /**
   * Fixes the preconditioner. A solve then makes one attempt, and a second in the working precision
   * if cheaper factors that the preconditioner chose stall. Otherwise the solver chooses by
   * predicted cost among ILU(0), multigrid, ILUT, LU and none, and moves on where one is slow or
   * fails; {@link Solution#attempts} lists them. The method is never changed, nor is an n that you
   * set.
   */
  public Solver preconditioner(Preconditioner preconditioner) {
    return with(o -> o.preconditioner = requireNonNull(preconditioner));
  }

  /**
   * Builds and applies every preconditioner, fixed or automatic, {@linkplain
   * Preconditioner#inPrecision in this field}.
   */
  public Solver preconditionerPrecision(Field<?> field) {
    return with(o -> o.preconditionerPrecision = requireNonNull(field));
  }

  /**
   * Extends each process's block of a distributed matrix by this many layers of neighbouring rows,
   * before a preconditioner is built from it (restricted additive Schwarz). The default is 0 for a
   * fixed preconditioner, while the automatic choice gives ILUT and LU some overlap. It has no
   * effect in one process, or on multigrid, which spans the processes.
   */
  public Solver overlap(int layers) {
    checkArgument(layers >= 0, "the overlap must be at least 0, but is %s", layers);
    return with(o -> o.overlap = layers);
  }

  /**
   * Runs the method as its authors published it: it stops on the recurrence's residual, returns its
   * last finite iterate, and never replaces a residual, restarts or escalates. The status still
   * comes from the true residual.
   */
  public Solver asPublished() {
    return with(o -> o.asPublished = true);
  }

  /** Returns the relative tolerance that a solve in this field will use. */
  public Magnitude toleranceIn(Field<?> field) {
    return options.tolerance(field);
  }

  /** Solves A·x = b from x₀ = 0. */
  public <T> Solution<T> solve(LinearOperator<T> a, Vector<T> b) {
    return solve(Problem.of(a, b));
  }

  /**
   * Solves a problem. Failing to converge is a {@linkplain Solution#status status}.
   *
   * @throws IllegalArgumentException if the problem does not fit these settings, or is not finite
   * @throws PreconditionerException if a fixed preconditioner cannot be built
   * @throws ArithmeticException if the field throws one, as rationals do at their size limit
   */
  public <T> Solution<T> solve(Problem<T> problem) {
    return prepare(problem).solve();
  }

  /** Does the set-up that depends on A, so that it serves many right-hand sides. */
  public <T> PreparedSolver<T> prepare(Problem<T> problem) {
    return new PreparedSolver<>(new PreparedSystem<>(options, problem.system));
  }

  /** As {@link #prepare(Problem)}, for a stored matrix alone. */
  public <T> PreparedSolver<T> prepare(AssembledOperator<T> a) {
    return prepare(Problem.of(a, a.space().zeros()));
  }

  /** As {@link #prepare(Problem)}, for any operator on the vectors of a space. */
  public <T> PreparedSolver<T> prepare(LinearOperator<T> a, VectorSpace<T> space) {
    return prepare(Problem.of(a, space.zeros()));
  }

  /**
   * Solves (A + σ·I)·x = b for each shift σ. Unless a preconditioner or another method is fixed,
   * one Krylov run serves them all, and its products are counted in one of the solutions. Each x is
   * then checked on its own true residual, and finished alone if it misses. For a stored A, the
   * system is {@code a.shifted(σ)}. The limits apply to the shared run and to each solve on its
   * own. Cancelling ends them all.
   */
  public <T> List<Solution<T>> solveShifted(LinearOperator<T> a, List<T> shifts, Vector<T> b) {
    return solveShifted(Problem.of(a, b), shifts);
  }

  /** As {@link #solveShifted(LinearOperator, List, Vector)}, for a problem with its own choices. */
  public <T> List<Solution<T>> solveShifted(Problem<T> problem, List<T> shifts) {
    return shifted(problem, null, shifts);
  }

  /**
   * Solves (A + σ·M)·x = b for each shift σ, in order. They share the analysis of their pattern,
   * and one preconditioner for as long as that pays, so put neighbouring shifts next to each other.
   */
  public <T> List<Solution<T>> solveShifted(
      Problem<T> problem, LinearOperator<T> mass, List<T> shifts) {
    return shifted(problem, requireNonNull(mass), shifts);
  }

  private <T> List<Solution<T>> shifted(
      Problem<T> problem, @Nullable LinearOperator<T> mass, List<T> shifts) {
    // In an exact field, another shift's factors would take many steps on ever longer numbers.
    boolean exact = problem.system.space().field().unitRoundoff().isZero();
    SequenceSettings sequence =
        Sequence.of(this).adapt(Adaptation.OFF).reusePreconditioner(!exact).settings();
    return Solution.all(new ShiftedSystems<>(sequence, problem.system, mass).solve(shifts));
  }

  SolverSettings options() {
    return options;
  }

  private Solver with(Consumer<SolverSettings> change) {
    SolverSettings changed = options.copy();
    change.accept(changed);
    return new Solver(changed);
  }
}
