package org.mlstab.study;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.mlstab.algebra.Field;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Shadows;
import org.mlstab.krylov.Sweep;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Refinement;
import org.mlstab.solve.Solver;

/**
 * A sweep on one system over precisions, preconditioners and their precisions, methods, n, κ,
 * shadows, sweep forms and seeds. A rounding mode is part of a precision. Immutable: each setting
 * returns a new study. It may be shared between threads if its fields may.
 *
 * <pre>{@code
 * StudyResult result =
 *     Study.of(Solver.defaults().asPublished(), List.of(DoubleField.get(), DoubleDoubleField.get()))
 *         .methods(List.of(Method.SECOND, Method.THIRD))
 *         .n(List.of(1, 2, 4, 8))
 *         .reference(BigDecimalField.of(60))
 *         .run(SystemSource.of(a, b));
 * }</pre>
 *
 * <p>A setting that a method ignores is not swept for it, and BiCGStab always runs as the baseline,
 * at each κ and with each preconditioner of the other runs. Each run is first recorded, with true
 * residuals, and then timed in separate solves that record nothing. A run that fails or throws is
 * kept as failed, and the study goes on.
 */
public final class Study {
  private final Sweeps sweeps;

  private Study(Sweeps sweeps) {
    this.sweeps = sweeps;
  }

  /** Returns the study of a solver in these fields; the solver gives whatever is not swept. */
  public static Study of(Solver solver, List<? extends Field<?>> precisions) {
    return ofSeeded(solver, constant(precisions));
  }

  /**
   * As {@link #of}, where each solve makes its field from the run's seed, as stochastic rounding
   * needs.
   */
  public static Study ofSeeded(Solver solver, List<LongFunction<Field<?>>> precisions) {
    return new Study(new Sweeps(requireNonNull(solver), listed("precision", precisions)));
  }

  /** Sets the methods; by default the three ML(n)BiCGStab algorithms. */
  public Study methods(List<Method> methods) {
    return krylovMethods(methods);
  }

  /** As {@link #methods}, for any methods, your own included. */
  public Study krylovMethods(List<? extends KrylovMethod> methods) {
    return with(s -> s.methods = listed("method", List.<KrylovMethod>copyOf(methods)));
  }

  /** Sets the values of n; by default 1, 2, 4, 8 and 16. */
  public Study n(List<Integer> values) {
    values.forEach(sweeps.solver::n);
    return with(s -> s.n = listed("n", values));
  }

  /** Sets the values of κ; by default the solver's own. */
  public Study kappas(List<Double> values) {
    values.forEach(sweeps.solver::kappa);
    return with(s -> s.kappas = listed("kappa", values));
  }

  /** Sets the preconditioners; by default the solver's own. */
  public Study preconditioners(List<? extends Preconditioner> values) {
    return with(
        s -> s.preconditioners = listed("preconditioner", List.<Preconditioner>copyOf(values)));
  }

  /** Sets the {@linkplain Solver#preconditionerPrecision fields of the preconditioner}. */
  public Study preconditionerPrecisions(List<? extends Field<?>> fields) {
    return seededPreconditionerPrecisions(constant(fields));
  }

  /** As {@link #preconditionerPrecisions}, with each field made as in {@link #ofSeeded}. */
  public Study seededPreconditionerPrecisions(List<LongFunction<Field<?>>> fields) {
    return with(s -> s.preconditionerPrecisions = listed("preconditioner precision", fields));
  }

  /** Sets the kinds of shadows of the ML(n) methods; by default the solver's own. */
  public Study shadows(List<Shadows> values) {
    return with(s -> s.shadows = listed("kind of shadows", values));
  }

  /** Sets the sweep forms of the ML(n) methods, GMRES and FOM; by default the solver's own. */
  public Study sweeps(List<Sweep> values) {
    return with(s -> s.forms = listed("sweep form", values));
  }

  /** Sets the seeds; by default 0. */
  public Study seeds(List<Long> values) {
    return with(s -> s.seeds = listed("seed", values));
  }

  /**
   * Takes each run's {@link Measures} in a wider field. Forward errors are against a solution that
   * is solved to 7/8 of that field's digits, and used if it reaches 3/4 of them; an error below the
   * condition number times {@link StudyResult#referenceResidual} says more of the reference than of
   * the run.
   */
  public Study reference(Field<?> wide) {
    return with(s -> s.reference = new Reference.Plan(requireNonNull(wide), null));
  }

  /** As {@link #reference(Field)}, found sooner by {@link Refinement} in a fast field. */
  public Study reference(Field<?> wide, Field<?> fast) {
    return with(s -> s.reference = new Reference.Plan(requireNonNull(wide), requireNonNull(fast)));
  }

  /**
   * Sets how runs are timed: the fastest of so many rounds over all of a precision's runs, and of
   * further rounds until that precision has been at work long enough for the compiler to settle.
   * The defaults are 3 rounds and 2 seconds. A run is not repeated once it has used 2 seconds; if
   * its recording took that long, its time is that of the recording less the time spent observing.
   */
  public Study timing(int rounds, Duration warmUp) {
    checkArgument(rounds >= 1, "the number of timed rounds must be at least 1, but is %s", rounds);
    checkArgument(!warmUp.isNegative(), "the warm-up must be at least 0, but is %s", warmUp);
    return with(
        s -> {
          s.rounds = rounds;
          s.warmUp = warmUp;
        });
  }

  /** Runs the study. Interrupting the thread ends it with the runs made so far. */
  public StudyResult run(SystemSource system) {
    return run(system, new StudyListener() {});
  }

  /** Runs the study under a listener. */
  public StudyResult run(SystemSource system, StudyListener listener) {
    return new Runner(sweeps, requireNonNull(system), requireNonNull(listener)).run();
  }

  private static List<LongFunction<Field<?>>> constant(List<? extends Field<?>> fields) {
    List<LongFunction<Field<?>>> constant = new ArrayList<>();
    for (Field<?> field : fields) {
      requireNonNull(field);
      constant.add(seed -> field);
    }
    return constant;
  }

  private static <E> List<E> listed(String name, List<E> values) {
    checkArgument(!values.isEmpty(), "a study needs at least one %s", name);
    return List.copyOf(values).stream().distinct().toList();
  }

  private Study with(Consumer<Sweeps> change) {
    Sweeps changed = sweeps.copy();
    change.accept(changed);
    return new Study(changed);
  }
}
