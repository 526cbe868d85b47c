package org.mlstab.krylov.internal.driver;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Plural;
import org.mlstab.kernel.Scaling;
import org.mlstab.kernel.residual.RowScaling;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Recurrence;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.krylov.internal.IterationState;
import org.mlstab.krylov.internal.Verdict;

/** Counts the steps of a solve, records them, shows them to the monitor, and applies the limits. */
final class StepLog<T> {
  private final IterationState<T> state;
  private final Magnitude bNorm;
  private final int maxIterations;
  private final @Nullable Monitor<T> monitor;
  private final StopVote vote;
  private final List<Step> history = new ArrayList<>();

  /** ‖D·b‖, for the steps on scaled rows. */
  private Magnitude scaledRight = Magnitude.ONE;

  StepLog(IterationState<T> state, Magnitude bNorm, Goal goal, @Nullable Monitor<T> monitor) {
    this.state = state;
    this.bNorm = bNorm;
    this.maxIterations = goal.maxIterations();
    this.monitor = monitor;
    vote = new StopVote(state.reduction, goal.deadline());
  }

  int iterations() {
    return history.size() - 1;
  }

  List<Step> history() {
    return Collections.unmodifiableList(history);
  }

  Magnitude relative(Magnitude norm) {
    return bNorm.isZero() ? norm : norm.dividedBy(bNorm);
  }

  void setScaledRight(Magnitude norm) {
    scaledRight = norm;
  }

  /** Records iteration 0, or the step just taken. */
  Step record(Magnitude norm) {
    Magnitude residual =
        state.operator.scaling() == null ? relative(norm) : norm.dividedBy(scaledRight);
    Step step = new Entry(history.size(), state.operator.products(), residual);
    history.add(step);
    return step;
  }

  /** Records a step and shows it, where r is held divided by radix^power. */
  void report(Magnitude norm, Recurrence<T> recurrence, int power) {
    Step step = record(norm);
    if (monitor != null || state.trace.isOn()) {
      state.field.runAside(() -> show(new View(step, recurrence, power), recurrence));
    }
  }

  private void show(Progress<T> progress, Recurrence<T> recurrence) {
    state.trace.show(progress, recurrence);
    if (monitor != null && !monitor.afterStep(progress)) {
      vote.cancel();
    }
  }

  /** Returns why no further step may be taken, if so; {@code now} spends a reduction on it. */
  @Nullable Verdict limit(boolean now) {
    Verdict stop = now ? vote.pollNow() : vote.poll();
    return stop == null && iterations() >= maxIterations
        ? new Verdict(
            Status.LIMIT, "the limit of " + Plural.of(maxIterations, "step") + " was reached")
        : stop;
  }

  record Entry(int iteration, long products, Magnitude residual) implements Step {}

  private final class View implements Progress<T> {
    private final Step step;
    private final Recurrence<T> recurrence;
    private final int power;

    View(Step step, Recurrence<T> recurrence, int power) {
      this.step = step;
      this.recurrence = recurrence;
      this.power = power;
    }

    @Override
    public int iteration() {
      return step.iteration();
    }

    @Override
    public long products() {
      return step.products();
    }

    @Override
    public Magnitude residual() {
      return step.residual();
    }

    @Override
    public Vector<T> x() {
      return state.x.snapshot(recurrence.correction());
    }

    @Override
    public Optional<Vector<T>> residualVector() {
      if (!recurrence.updatesIterate()) {
        return Optional.empty();
      }
      Vector<T> r = state.r.copy();
      Scaling.scale(r, power);
      RowScaling<T> rows = state.operator.scaling();
      if (rows != null) {
        rows.undo(r, r);
      }
      return Optional.of(r);
    }
  }
}
