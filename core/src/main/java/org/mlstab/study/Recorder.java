package org.mlstab.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Observer;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.krylov.StepDetails;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;

/** Recomputes b − A·x along a solve: at every step at first, then at a bounded share of them. */
final class Recorder<T> implements Monitor<T>, Observer<T> {
  /** About this many samples are taken while the step count grows by a factor of e. */
  private static final int DENSITY = 50;

  /** The other measures are dearer, and are taken at one in so many of the samples. */
  private static final int THINNING = 4;

  private final Problem<T> problem;
  private final StudyListener listener;
  private final @Nullable Meter<?> meter;
  private final Magnitude tolerance;
  private final Vector<T> residual;
  private final Magnitude bNorm;
  private final List<Step> samples = new ArrayList<>();
  private final List<Measures> measures = new ArrayList<>();
  private Magnitude largestIterate = Magnitude.ZERO;
  private Optional<Magnitude> loss = Optional.empty();
  private boolean metTolerance;
  private long nextIteration;
  private long nanos;

  private record Sample(int iteration, long products, Magnitude residual) implements Step {}

  Recorder(
      Problem<T> problem, Magnitude tolerance, @Nullable Meter<?> meter, StudyListener listener) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.meter = meter;
    this.listener = listener;
    residual = problem.rightHandSide().space().zeros();
    bNorm = problem.rightHandSide().norm();
  }

  @Override
  public void observe(StepDetails<T> step) {
    if (meter != null && isMeasured(step)) {
      long started = System.nanoTime();
      loss = meter.biorthogonalityLoss(step);
      nanos += System.nanoTime() - started;
    }
  }

  @Override
  public boolean afterStep(Progress<T> progress) {
    long started = System.nanoTime();
    boolean sampled = progress.iteration() >= nextIteration;
    if (meter != null || sampled) {
      Vector<T> x = progress.x();
      largestIterate = largestIterate.max(x.norm());
      Optional<Meter.Reading> reading =
          meter != null && isMeasured(progress)
              ? meter.read(progress, x, largestIterate, loss)
              : Optional.empty();
      reading.ifPresent(taken -> measures.add(taken.measures()));
      if (sampled) {
        Magnitude relative = reading.map(Meter.Reading::trueResidual).orElseGet(() -> residual(x));
        samples.add(new Sample(progress.iteration(), progress.products(), relative));
        nextIteration = progress.iteration() + 1L + progress.iteration() / DENSITY;
      }
    }
    metTolerance = progress.residual().isAtMost(tolerance);
    nanos += System.nanoTime() - started;
    return listener.afterStep(progress);
  }

  /** The step that meets the tolerance is usually the last. */
  private boolean isMeasured(Step step) {
    return (step.iteration() >= nextIteration && samples.size() % THINNING == 0)
        || (!metTolerance && step.residual().isAtMost(tolerance));
  }

  private Magnitude residual(Vector<T> x) {
    problem.operator().residual(problem.rightHandSide(), x, residual);
    return residual.norm().dividedBy(bNorm);
  }

  Duration timeSpent() {
    return Duration.ofNanos(nanos);
  }

  List<Measures> measures() {
    return List.copyOf(measures);
  }

  /** Returns the samples, from iteration 0, and to the last if that is known to be the answer. */
  List<Step> history(Solution<T> solution) {
    List<Step> all = new ArrayList<>(samples);
    all.add(0, solution.history().get(0));
    boolean endsAtAnswer = solution.converged() || solution.status() == Status.RESIDUAL_GAP;
    if (endsAtAnswer && all.get(all.size() - 1).iteration() < solution.iterations()) {
      Step last = solution.history().get(solution.iterations());
      all.add(new Sample(last.iteration(), last.products(), solution.residual()));
    }
    return List.copyOf(all);
  }
}
