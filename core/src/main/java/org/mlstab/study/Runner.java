package org.mlstab.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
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
    List<Sweeps.Point> points = sweeps.points();
    for (LongFunction<Field<?>> precision : sweeps.precisions) {
      long started = System.nanoTime();
      int first = runs.size();
      for (int i = 0; i < points.size() && !isCancelled(); i++) {
        Sweeps.Point point = points.get(i);
        Field<?> field = precision.apply(point.seed());
        int total = points.size() * sweeps.precisions.size();
        listener.starting(
            "run " + (runs.size() + 1) + "/" + total + ", " + field.name() + ", " + point);
        runs.add(record(point, field));
      }
      time(runs.subList(first, runs.size()), precision, started);
    }
    return new StudyResult(
        runs, reference == null ? null : reference.residual(), referenceNote, isCancelled());
  }

  private boolean isCancelled() {
    return cancelled || Thread.currentThread().isInterrupted();
  }

  private void solveReference(Reference.Plan plan) {
    listener.starting("reference solution in " + plan.wide().name());
    try {
      Reference<?> found = Reference.solve(plan.wide(), plan.fast(), system, this);
      reference = found.isUsable() ? found : null;
      referenceNote = found.toString();
    } catch (ArithmeticException e) {
      referenceNote = "the solve in " + plan.wide().name() + " failed: " + e.getMessage();
    } catch (OutOfMemoryError e) {
      referenceNote = "the solve in " + plan.wide().name() + " failed: " + HEAP_TOO_SMALL;
    }
  }

  private <T> Run record(Sweeps.Point point, Field<T> field) {
    Solver solver = point.applyTo(sweeps.solver);
    Run.Setting setting = new Run.Setting(point, field.name(), solver.toleranceIn(field));
    try {
      Problem<T> problem = system.in(field);
      problem.rightHandSide().space().warmUp();
      Recorder<T> recorder = new Recorder<>(problem, this);
      Solution<T> solution = solver.solve(problem.monitor(recorder));
      return Run.of(
          setting,
          solution,
          recorder.history(solution),
          reference == null ? null : reference.forwardError(solution.x()),
          solution.solveTime().minus(recorder.timeSpent()));
    } catch (RuntimeException e) {
      return Run.failed(setting, e.getMessage() == null ? e.toString() : e.getMessage());
    } catch (OutOfMemoryError e) {
      return Run.failed(setting, HEAP_TOO_SMALL);
    }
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
        if (run.status().isEmpty() || used.get(i).compareTo(LONG_RUN) >= 0) {
          continue;
        }
        listener.starting(
            "timing, round " + (round + 1) + ", " + run.precision() + ", " + run.point());
        Solution<?> again = solvePlainly(run.point(), precision.apply(run.seed()));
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
  private <T> @Nullable Solution<T> solvePlainly(Sweeps.Point point, Field<T> field) {
    try {
      return point.applyTo(sweeps.solver).solve(system.in(field).monitor(this::afterStep));
    } catch (ArithmeticException | PreconditionerException | OutOfMemoryError e) {
      return null;
    }
  }
}
