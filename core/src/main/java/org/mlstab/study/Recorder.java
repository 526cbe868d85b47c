package org.mlstab.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.Monitor;
import org.mlstab.krylov.Progress;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.Step;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;

/** Recomputes b − A·x along a solve: at every step at first, then at a bounded share of them. */
final class Recorder<T> implements Monitor<T> {
  /** About this many samples are taken while the step count grows by a factor of e. */
  private static final int DENSITY = 50;

  private final Problem<T> problem;
  private final StudyListener listener;
  private final Vector<T> residual;
  private final Magnitude bNorm;
  private final List<Step> samples = new ArrayList<>();
  private long nextIteration;
  private long nanos;

  private record Sample(int iteration, long products, Magnitude residual) implements Step {}

  Recorder(Problem<T> problem, StudyListener listener) {
    this.problem = problem;
    this.listener = listener;
    residual = problem.rightHandSide().space().zeros();
    bNorm = problem.rightHandSide().norm();
  }

  @Override
  public boolean afterStep(Progress<T> progress) {
    if (progress.iteration() >= nextIteration) {
      long started = System.nanoTime();
      problem.operator().residual(problem.rightHandSide(), progress.x(), residual);
      samples.add(
          new Sample(progress.iteration(), progress.products(), residual.norm().dividedBy(bNorm)));
      nextIteration = progress.iteration() + 1L + progress.iteration() / DENSITY;
      nanos += System.nanoTime() - started;
    }
    return listener.afterStep(progress);
  }

  Duration timeSpent() {
    return Duration.ofNanos(nanos);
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
