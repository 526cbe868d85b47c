package org.mlstab.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.krylov.Step;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

/** One execution of a study: per precision, every run is recorded and then every run is timed. */
final class Runner implements StudyListener {
  private static final String HEAP_TOO_SMALL = "the Java heap is too small; raise its -Xmx";

  /** A run that has used this much time is long enough to be warm, and is not repeated. */
  private static final Duration LONG_RUN = Duration.ofSeconds(2);

  private final Sweeps sweeps;
  private final SystemSource system;
  private final StudyListener listener;
  private final List<Run> runs = new ArrayList<>();
  private @Nullable Reference<?> reference;
  private @Nullable Meter<?> meter;
  private String referenceNote = "no reference solution was asked for";
  private boolean cancelled;

  Runner(Sweeps sweeps, SystemSource system, StudyListener listener) {
    this.sweeps = sweeps;
    this.system = system;
    this.listener = listener;
  }

  @Override
  public boolean afterStep(Step step) {
    cancelled |= !listener.afterStep(step);
    return !cancelled;
  }

  StudyResult run() {
    if (sweeps.reference != null) {
      solveReference(sweeps.reference);
    }
    List<Point.Preconditioning> preconditionings = sweeps.preconditionings();
    int asked = preconditionings.stream().mapToInt(each -> sweeps.points(each).size()).sum();
    int total = asked * sweeps.precisions.size();
    int count = 0;
    for (LongFunction<Field<?>> precision : sweeps.precisions) {
      long started = System.nanoTime();
      int first = runs.size();
      meter = null;
      for (Point.Preconditioning preconditioning : preconditionings) {
        int from = runs.size();
        for (Point point : sweeps.points(preconditioning)) {
          record("run " + ++count + "/" + total, point, precision);
        }
        for (Point point : sweeps.baselines(preconditioning, runs.subList(from, runs.size()))) {
          record("baseline", point, precision);
        }
      }
      time(runs.subList(first, runs.size()), precision, started);
    }
    return new StudyResult(runs, reference, referenceNote, isCancelled());
  }

  private boolean isCancelled() {
    return cancelled || Thread.currentThread().isInterrupted();
  }

  private void solveReference(Reference.Plan plan) {
    listener.starting("reference solution in " + plan.wide().name());
    try {
      Reference<?> found = Reference.solve(plan.wide(), plan.fast(), system, this);
      reference = found;
      referenceNote = found.toString();
    } catch (ArithmeticException e) {
      referenceNote = "the solve in " + plan.wide().name() + " failed: " + e.getMessage();
    } catch (OutOfMemoryError e) {
      referenceNote = "the solve in " + plan.wide().name() + " failed: " + HEAP_TOO_SMALL;
    }
  }

  private void record(String work, Point point, LongFunction<Field<?>> precision) {
    if (!isCancelled()) {
      Field<?> field = precision.apply(point.seed());
      listener.starting(work + ", " + field.name() + ", " + point);
      runs.add(record(point, field));
    }
  }

  private <T> Run record(Point point, Field<T> field) {
    Solver solver = point.applyTo(sweeps.solver);
    Magnitude tolerance = solver.toleranceIn(field);
    Field<?> factors = point.preconditionerField();
    Run.Setting setting =
        new Run.Setting(
            point,
            point.variant(sweeps.label(point.preconditioning().preconditioner())),
            field.name(),
            field.unitRoundoff(),
            factors == null ? null : factors.unitRoundoff(),
            tolerance);
    try {
      Problem<T> problem = system.in(field);
      problem.rightHandSide().space().warmUp();
      if (meter == null && reference != null && reference.isFinerThan(field)) {
        meter = new Meter<>(reference, problem);
      }
      Recorder<T> recorder = new Recorder<>(problem, tolerance, meter, this);
      problem = problem.monitor(recorder);
      Solution<T> solution = solver.solve(isObserved(point) ? problem.observer(recorder) : problem);
      OptionalInt parting = OptionalInt.empty();
      if (meter != null && reference != null && !isCancelled()) {
        listener.starting("the same run in " + reference.precision() + ", " + point);
        parting = reference.partingStep(solver.tolerance(tolerance), solution.history(), this);
      }
      Run.RoundOff roundOff =
          new Run.RoundOff(
              recorder.history(solution),
              recorder.measures(),
              reference == null ? null : reference.forwardError(solution.x()).orElse(null),
              meter == null ? null : meter.backwardError(solution.x()),
              parting);
      return Run.of(setting, solution, roundOff, solution.solveTime().minus(recorder.timeSpent()));
    } catch (RuntimeException e) {
      return Run.failed(setting, e.getMessage() == null ? e.toString() : e.getMessage());
    } catch (OutOfMemoryError e) {
      return Run.failed(setting, HEAP_TOO_SMALL);
    }
  }

  private boolean isObserved(Point point) {
    return meter != null && point.n() > 1;
  }

  /** Goes round all the runs, so that a slow spell of the machine does not fall on one alone. */
  private void time(List<Run> recorded, LongFunction<Field<?>> precision, long started) {
    List<Duration> used = new ArrayList<>(recorded.stream().map(Run::time).toList());
    boolean[] timed = new boolean[recorded.size()];
    boolean busy = true;
    for (int round = 0; busy && (round < sweeps.rounds || !isWarm(started)); round++) {
      busy = false;
      for (int i = 0; i < recorded.size() && !isCancelled(); i++) {
        Run run = recorded.get(i);
        Field<?> field = precision.apply(run.seed());
        // An observer's cosines are a visible share of a step on tuned kernels.
        boolean disturbed =
            !timed[i] && isObserved(run.point()) && field.space(1).kernels() != Kernels.REFERENCE;
        if (run.status().isEmpty() || (used.get(i).compareTo(LONG_RUN) >= 0 && !disturbed)) {
          continue;
        }
        listener.starting(
            "timing, round " + (round + 1) + ", " + run.precision() + ", " + run.point());
        Solution<?> again = solvePlainly(run.point(), field);
        if (again != null && !isCancelled()) {
          Run candidate = run.withTimes(again.setupTime(), again.solveTime());
          if (!timed[i] || candidate.time().compareTo(run.time()) < 0) {
            recorded.set(i, candidate);
          }
          timed[i] = true;
          busy = true;
          used.set(i, used.get(i).plus(candidate.time()));
        }
      }
    }
  }

  private boolean isWarm(long started) {
    return Duration.ofNanos(System.nanoTime() - started).compareTo(sweeps.warmUp) >= 0;
  }

  /** Returns null if the solve throws, as it may by chance under stochastic rounding. */
  private <T> @Nullable Solution<T> solvePlainly(Point point, Field<T> field) {
    try {
      return point.applyTo(sweeps.solver).solve(system.in(field).monitor(this::afterStep));
    } catch (ArithmeticException | PreconditionerException | OutOfMemoryError e) {
      return null;
    }
  }
}
