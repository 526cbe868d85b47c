package org.mlstab.solve;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.solve.internal.sequence.SequenceSettings;

/**
 * The settings for solving one system after another. Immutable and shareable between threads: each
 * setting returns a new one, and refuses a bad value with an {@link IllegalArgumentException}.
 *
 * <pre>{@code
 * SequenceSolver<Double> sequence = Sequence.of(Solver.defaults()).warmStarts(true).start();
 * for (Path file : files) {
 *   Solution<Double> solution = sequence.solve(MatrixFiles.read(file, field), b);
 * }
 * }</pre>
 */
public final class Sequence {
  private static final int DEFAULT_LARGEST_N = 32;
  private static final int DEFAULT_STEP = 2;

  private final SolverSettings options;
  private Adaptation adaptation = Adaptation.DEFAULT;
  private int smallestN = 1;
  private int largestN;
  private int step = DEFAULT_STEP;
  private ToDoubleFunction<Solution<?>> cost = solution -> solution.solveTime().toNanos();
  private boolean warmStarts;
  private boolean reusePreconditioner;

  private Sequence(SolverSettings options) {
    this.options = options;
    largestN = Math.max(DEFAULT_LARGEST_N, Objects.requireNonNullElse(options.n, 0));
  }

  /** Returns the sequence that solves each system with these settings, starting from their n. */
  public static Sequence of(Solver solver) {
    return new Sequence(solver.options());
  }

  /** Sets the rule for n. BiCGStab, GMRES, FOM and problems with their own shadows ignore it. */
  public Sequence adapt(Adaptation rule) {
    return with(s -> s.adaptation = requireNonNull(rule));
  }

  /** Sets the range in which a rule chooses n; by default 1 to 32, or to the solver's n if more. */
  public Sequence bounds(int smallest, int largest) {
    checkArgument(
        smallest >= 1 && smallest <= largest,
        "the bounds on n must satisfy 1 <= smallest <= largest, but are %s and %s",
        smallest,
        largest);
    return with(s -> s.smallestN = smallest).with(s -> s.largestN = largest);
  }

  /** Sets by how much the paper's rule changes n; by default 2. */
  public Sequence step(int change) {
    checkArgument(change >= 1, "the step must be at least 1, but is %s", change);
    return with(s -> s.step = change);
  }

  /**
   * Sets the cost that the paper's rule compares; by default {@link Solution#solveTime}. Across
   * processes the costs are added, and must not be negative.
   */
  public Sequence cost(ToDoubleFunction<Solution<?>> measure) {
    return with(s -> s.cost = requireNonNull(measure));
  }

  /**
   * Sets whether a system without an initial guess starts from the last converged answer, where
   * that leaves a smaller residual than zero does; by default not.
   */
  public Sequence warmStarts(boolean enabled) {
    return with(s -> s.warmStarts = enabled);
  }

  /**
   * Sets whether a preconditioner serves later matrices too, until the extra products outweigh
   * building a new one; by default not.
   */
  public Sequence reusePreconditioner(boolean enabled) {
    return with(s -> s.reusePreconditioner = enabled);
  }

  /** Returns a solver that has seen no system yet. */
  public <T> SequenceSolver<T> start() {
    return new SequenceSolver<>(settings());
  }

  SequenceSettings settings() {
    return new SequenceSettings(
        options,
        adaptation,
        smallestN,
        largestN,
        step,
        result -> cost.applyAsDouble(new Solution<>(result)),
        warmStarts,
        reusePreconditioner);
  }

  private Sequence with(Consumer<Sequence> change) {
    Sequence copy = new Sequence(options);
    copy.adaptation = adaptation;
    copy.smallestN = smallestN;
    copy.largestN = largestN;
    copy.step = step;
    copy.cost = cost;
    copy.warmStarts = warmStarts;
    copy.reusePreconditioner = reusePreconditioner;
    change.accept(copy);
    return copy;
  }
}
