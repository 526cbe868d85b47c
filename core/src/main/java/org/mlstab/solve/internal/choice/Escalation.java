package org.mlstab.solve.internal.choice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.kernel.parallel.Agreement;
import org.mlstab.krylov.Status;
import org.mlstab.krylov.internal.MethodSettings;
import org.mlstab.krylov.internal.driver.StagnationRule;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.precision.InPrecision;
import org.mlstab.solve.internal.LinearSystem;
import org.mlstab.solve.internal.SolverSettings;
import org.mlstab.sparse.internal.PartitionedMatrix;

/**
 * The policy of one solve: which preconditioner and n to try next, and how long to wait for each.
 * It looks only at counts and global norms, so runs repeat and all processes decide alike.
 *
 * <p>Cheap candidates come first, each for as long as it looks cheaper than the next. A complete
 * factorisation follows, and then the last resorts for singular or very large systems.
 */
public final class Escalation<T> {
  private static final int LEAST_WAIT = 300;
  private static final int WAIT_PER_ROOT_OF_ORDER = 2;
  private static final int WAIT_AFTER_COMPLETE_LU = 40;
  private static final int WAIT_AFTER_NARROW_LU = 8;
  private static final int LAST_WAITS = 4;
  private static final double DIGIT = 0.1;

  /** LU's prediction is the least that it can cost, so it must beat multigrid's by a margin. */
  private static final double CLEARLY_CHEAPER = 0.8;

  private static final int N_GROWTH = 4;

  /** A candidate that seldom works is tried before LU only at this share of its cost. */
  private static final double LONG_SHOT_SHARE = 0.2;

  /** No preconditioner at all is tried first only if LU costs more than this many such steps. */
  private static final int STEPS_WORTH_A_PLAIN_TRY = 600;

  /** LU is analysed once an attempt has cost this many analyses, whatever its estimate said. */
  private static final int ANALYSES_BEFORE_DOUBT = 6;

  private final SolverSettings settings;
  private final LinearSystem<T> system;
  private final PreconditionerCache<T> cache;
  private final MethodSettings method;
  private final boolean mayRaiseN;
  private final AttemptRunner<T> runner;
  private final Reuse reuse;
  private final long order;

  /** Blocks alone, or another matrix, may need many steps however well they are factorised. */
  private final boolean ofWholeA;

  private final Set<String> tried = new HashSet<>();
  private Candidates.Knowledge knowledge = Candidates.Knowledge.SIZE_OF_A;
  private @Nullable Candidate last;
  private @Nullable Candidate mostPromising;
  private Magnitude bestGain = Magnitude.of(0.5);
  private boolean over;

  /**
   * Starts a solve.
   *
   * @param method that of the first attempt
   * @param keepN whether the caller insists on its n
   */
  public Escalation(
      SolverSettings settings,
      LinearSystem<T> system,
      PreconditionerCache<T> cache,
      MethodSettings method,
      boolean keepN,
      AttemptRunner<T> runner,
      Reuse reuse) {
    this.settings = settings;
    this.system = system;
    this.cache = cache;
    this.method = method;
    this.runner = runner;
    this.reuse = reuse;
    mayRaiseN = !keepN && system.shadows.isEmpty();
    order = system.space().globalSize();
    ofWholeA =
        system.approximation == null
            && (!system.space().isDistributed() || PartitionedMatrix.isPartitioned(system.a));
  }

  /** Makes attempts until the solve is over, and returns the candidate that iterated last. */
  public Candidate run() {
    Candidates<T> candidates = cache.candidates();
    if (!settings.asPublished
        && system.guess != null
        && candidates != null
        && (cache.needsBuilding() || (reuse.worked() == null && candidates.opening().isEmpty()))
        && runner.needsNoStep()) {
      last = candidates.none();
      runner.run(
          BuiltPreconditioner.of("none", LinearOperator.identity()),
          method,
          StagnationRule.ENDLESS);
      return last;
    }
    if (settings.asPublished) {
      if (attempt(
              candidates == null ? cache.fixed() : candidates.ilu0(),
              method.n(),
              StagnationRule.ENDLESS)
          == null) {
        attempt(requireNonNull(candidates).none(), method.n(), StagnationRule.ENDLESS);
      }
    } else if (candidates != null) {
      choose(candidates);
    } else if (settings.preconditioner == null) {
      raiseN();
    } else {
      attemptInEitherPrecision(cache.fixed(), StagnationRule.forOrder(order));
    }
    return requireNonNull(last);
  }

  private void raiseN() {
    int n = method.n();
    for (int next = raised(n, N_GROWTH); next > n && !over; next = raised(n, N_GROWTH)) {
      attempt(cache.fixed(), n, new StagnationRule(waitInSteps(), 0.5));
      n = next;
    }
    attempt(cache.fixed(), n, StagnationRule.forOrder(order));
  }

  private void choose(Candidates<T> candidates) {
    List<Candidate> cheap = new ArrayList<>(candidates.cheap(reuse));
    if (Candidates.LU.equals(family(reuse.worked()))) {
      knowledge = Candidates.Knowledge.ANALYSIS;
      attemptLu(candidates);
    } else if (reuse.worked() != null) {
      Stream.of(
              cheap.stream(),
              candidates.ilut().stream(),
              subdomainLu(candidates).stream(),
              Stream.of(candidates.none(), candidates.equilibrated(), candidates.regularised()))
          .flatMap(Function.identity())
          .filter(candidate -> candidate.key().equals(family(reuse.worked())))
          .findFirst()
          .ifPresent(worked -> cheap.add(0, worked));
    }
    for (Candidate candidate : cheap) {
      if (!over
          && candidate.key().equals(Candidates.MULTIGRID)
          && !candidate.key().equals(family(reuse.worked()))
          && isLuCheaperThan(candidates, CLEARLY_CHEAPER * candidate.cost(reuse.solves()))) {
        break;
      }
      double likely = candidates.leastLikelyCost(candidate);
      if (!over
          && ofWholeA
          && likely > 0
          && reuse.worked() == null
          && isLuCheaperThan(candidates, likely)) {
        break;
      }
      attemptWhileCheaper(candidates, candidate, candidates.cheap(reuse), 1);
    }
    if (over) {
      return;
    }
    Optional<Candidate> ilut = candidates.ilut();
    if (ofWholeA
        && mostPromising == null
        && !candidates.isExact()
        && !isLuCheaperThan(candidates, candidates.none().stepCost() * STEPS_WORTH_A_PLAIN_TRY)) {
      List<Candidate> rivals =
          Double.isFinite(luCost(candidates)) ? List.of() : ilut.stream().toList();
      attemptWhileCheaper(candidates, candidates.none(), rivals, 1);
      tried.remove(Candidates.NONE);
    }
    if (!over
        && ilut.isPresent()
        && !(ofWholeA
            && isLuCheaperThan(candidates, ilut.get().cost(reuse.solves()) / LONG_SHOT_SHARE))) {
      attemptWhileCheaper(candidates, ilut.get(), List.of(), 1);
    }
    for (Candidate blocks : over ? List.<Candidate>of() : subdomainLu(candidates)) {
      if (!isLuCheaperThan(candidates, blocks.cost(reuse.solves()) / LONG_SHOT_SHARE)) {
        attemptWhileCheaper(candidates, blocks, List.of(), 1);
      }
    }
    boolean factorised = attemptLu(candidates);
    if (!factorised) {
      // These may have been passed over in favour of LU.
      for (Candidate other : candidates.isExact() ? List.of(candidates.ilu0()) : cheap) {
        attemptWhileCheaper(candidates, other, List.of(), Double.POSITIVE_INFINITY);
      }
    }
    if (factorised) {
      attemptOnce(
          candidates.regularised(),
          raised(method.n(), 2),
          new StagnationRule(waitInSteps() / 3, DIGIT));
    } else if (ilut.isPresent()) {
      attemptWhileCheaper(candidates, ilut.get(), List.of(), Double.POSITIVE_INFINITY);
    }
    int n = over ? method.n() : raised(method.n(), 2 * N_GROWTH);
    if (mostPromising != null) {
      attempt(mostPromising, n, StagnationRule.forOrder(order));
    }
    attempt(candidates.equilibrated(), n, new StagnationRule(waitInSteps(), 0.5));
    attempt(candidates.none(), n, new StagnationRule(LAST_WAITS * waitInSteps(), 0.5));
  }

  private static @Nullable String family(@Nullable String key) {
    return key == null || key.indexOf(' ') < 0 ? key : key.substring(0, key.indexOf(' '));
  }

  /** Iterates while that looks cheaper than this share of any rival that is still untried. */
  private void attemptWhileCheaper(
      Candidates<T> candidates, Candidate candidate, List<Candidate> rivals, double share) {
    if (over || !tried.add(candidate.key())) {
      return;
    }
    StagnationRule rule = new StagnationRule(waitInSteps(), DIGIT, runner::checkStability);
    if (ofWholeA && Double.isFinite(share)) {
      Rivals next = new Rivals(candidates, rivals, share);
      rule = rule.with(new CostLimit(candidate, next));
    }
    attempt(
        candidate,
        candidate.key().equals(Candidates.ILUT) ? raised(method.n(), 2) : method.n(),
        rule);
  }

  /** Returns whether LU costs less than a bound, learning only as much as it takes to tell. */
  private boolean isLuCheaperThan(Candidates<T> candidates, double cost) {
    while (luCost(candidates) < cost && knowledge != Candidates.Knowledge.ANALYSIS) {
      learnMore();
    }
    return luCost(candidates) < cost;
  }

  private void learnMore() {
    knowledge =
        knowledge == Candidates.Knowledge.SIZE_OF_A
            ? Candidates.Knowledge.ESTIMATE
            : Candidates.Knowledge.ANALYSIS;
  }

  private double luCost(Candidates<T> candidates) {
    return tried.contains(Candidates.LU)
        ? Double.POSITIVE_INFINITY
        : lu(candidates).cost(reuse.solves());
  }

  private Candidate lu(Candidates<T> candidates) {
    return runner.setUp(
        (deadline, progress) -> {
          BuildContext context = cache.context(false, deadline, progress);
          try {
            return candidates.lu(knowledge, reuse, context);
          } catch (PreconditionerException e) {
            // The build, or the next step, will meet the same fault or limit and report it.
            return candidates.lu(Candidates.Knowledge.SIZE_OF_A, reuse, context);
          }
        });
  }

  private List<Candidate> subdomainLu(Candidates<T> candidates) {
    return runner.setUp(
        (deadline, progress) ->
            candidates.subdomainLu(cache.context(false, deadline, progress)).stream().toList());
  }

  /** Returns whether complete factors were built. */
  private boolean attemptLu(Candidates<T> candidates) {
    if (over) {
      return false;
    }
    knowledge = Candidates.Knowledge.ANALYSIS;
    Candidate lu = lu(candidates);
    if (!tried.add(Candidates.LU)) {
      return runner.build(cache, lu).inverse() != null;
    }
    StagnationRule rule =
        new StagnationRule(
            ofWholeA ? WAIT_AFTER_COMPLETE_LU : waitInSteps(), DIGIT, runner::checkStability);
    return attemptInEitherPrecision(lu, rule);
  }

  /** Builds again in the working precision if factors in a cheaper one stall. */
  private boolean attemptInEitherPrecision(Candidate candidate, StagnationRule rule) {
    Candidate working = candidate.inWorkingPrecision();
    if (working.key().equals(reuse.worked()) && attempt(working, method.n(), rule) != null) {
      return true;
    }
    BuiltPreconditioner<T> built = runner.build(cache, candidate);
    boolean narrow =
        settings.preconditionerPrecision == null
            && !(candidate.preconditioner() instanceof InPrecision)
            && Agreement.any(system.space(), built.facts().narrow());
    boolean direct = narrow && built.complete() && ofWholeA;
    if (attempt(
            candidate,
            built,
            method.n(),
            direct ? new StagnationRule(WAIT_AFTER_NARROW_LU, DIGIT) : rule)
        == null) {
      return false;
    }
    if (narrow && !over && attempt(working, method.n(), rule) == null) {
      attempt(candidate, raised(method.n(), N_GROWTH), StagnationRule.forOrder(order));
    }
    return true;
  }

  /** Plateaus of a sound ILU(0) grow with the diameter of the grid, at most √order in 2D or 3D. */
  private int waitInSteps() {
    long wait = LEAST_WAIT + Math.round(WAIT_PER_ROOT_OF_ORDER * Math.sqrt((double) order));
    return (int) Math.min(wait, WAIT_AFTER_COMPLETE_LU + 3 * order);
  }

  /** Returns n times the factor, or as much of that as is allowed and of any use. */
  private int raised(int n, int factor) {
    long most = mayRaiseN ? Math.min(method.method().largestN(), order) : n;
    int larger = (int) Math.min(most, (long) factor * n);
    while (larger > n && !cache.budget().allows(larger)) {
      larger /= 2;
    }
    return Math.max(n, larger);
  }

  private void attemptOnce(Candidate candidate, int n, StagnationRule rule) {
    if (tried.add(candidate.key())) {
      attempt(candidate, n, rule);
    }
  }

  /** Returns how the attempt ended, or null if there was nothing to iterate with. */
  private @Nullable Status attempt(Candidate candidate, int n, StagnationRule rule) {
    return over ? null : attempt(candidate, runner.build(cache, candidate), n, rule);
  }

  private @Nullable Status attempt(
      Candidate candidate, BuiltPreconditioner<T> built, int n, StagnationRule rule) {
    if (built.inverse() == null) {
      runner.skip(built, n);
      return null;
    }
    last = candidate;
    boolean direct = built.complete() && ofWholeA;
    Magnitude before = runner.bestResidual();
    boolean fewSteps = direct || built.name().equals(Candidates.MULTIGRID);
    Status status = runner.run(built, settings.adapted(method.withN(n), fewSteps), rule);
    if (AttemptRunner.isFinal(status)) {
      over = true;
      return status;
    }
    Magnitude after = runner.bestResidual();
    Magnitude gain = after.dividedBy(before);
    if (gain.isBelow(bestGain) && !direct) {
      bestGain = gain;
      mostPromising = candidate;
    }
    over = runner.isHopeless();
    return status;
  }

  /** The cheapest among LU and some other candidates, of those that are still untried. */
  private final class Rivals implements CostLimit.Alternative {
    private final Candidates<T> candidates;
    private final double share;
    private String name = "";
    private double cost = Double.POSITIVE_INFINITY;
    private double luCost;

    Rivals(Candidates<T> candidates, List<Candidate> others, double share) {
      this.candidates = candidates;
      this.share = share;
      for (Candidate other : others) {
        if (!tried.contains(other.key())
            && !other.key().equals(Candidates.ILU0)
            && other.cost(reuse.solves()) < cost) {
          name = other.key();
          cost = other.cost(reuse.solves());
        }
      }
      luCost = luCost(candidates);
    }

    @Override
    public String name() {
      return luCost < cost ? Candidates.LU : name;
    }

    @Override
    public double leastCost() {
      return share * Math.min(luCost, cost);
    }

    @Override
    public double refinementCost() {
      return knowledge == Candidates.Knowledge.ESTIMATE && luCost < cost
          ? ANALYSES_BEFORE_DOUBT * candidates.analysisCost()
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean refine() {
      if (cost <= luCost || knowledge == Candidates.Knowledge.ANALYSIS) {
        return false;
      }
      learnMore();
      luCost = luCost(candidates);
      return true;
    }
  }
}
