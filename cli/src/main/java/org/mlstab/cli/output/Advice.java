package org.mlstab.cli.output;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.options.ValueText;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Status;
import org.mlstab.solve.Solution;

/** Says what to try after a solve that did not converge. */
public final class Advice {
  private static final Magnitude TWO_DIGITS = Magnitude.of(0.01);

  private Advice() {}

  public static String after(SolveReport<?> solved, SolverOptions options) {
    if (solved.answer().spoiltByRounding()) {
      return "Not converged as written. To keep every digit of x, give --out a name that ends in .mtx.";
    }
    Solution<?> solution = solved.solution();
    if (solution.status() == Status.CANCELLED) {
      return "Interrupted. To go on later, pass the x that --out writes as --x0.";
    }
    if (solution.reason().contains("structurally singular")) {
      return "Not converged. Check how A was assembled: no option can make up for a singular matrix.";
    }
    String reason = solution.reason();
    if (reason.contains("outside its range")) {
      return "Not converged. No option can solve this system. Check the boundary conditions, and"
          + " that b is compatible with them: for a pure Neumann problem, b must sum to zero."
          + (isOfUse(solution)
              ? "\nThis x solves it for a nearby b; to accept that, pass " + reached(solution) + "."
              : "");
    }
    List<String> steps = new ArrayList<>();
    if (solution.status() == Status.LIMIT) {
      steps.add("a higher --max-iterations or --max-seconds; --x0 goes on from an --out file");
    }
    if (options.asPublished) {
      steps.add("leaving out --as-published, which turns off residual replacement and restarts");
    }
    if (solution.attempts().stream()
        .anyMatch(attempt -> attempt.reason().contains("but may use only"))) {
      steps.add("a larger --memory-budget, so that the complete factorisation fits");
    }
    boolean atItsLimit = reason.contains("as good as this precision allows");
    if (solution.status() == Status.RESIDUAL_GAP && isOfUse(solution)) {
      steps.add(reached(solution) + ", which this run reached");
    } else if (reason.startsWith("the residual met") && solution.errorEstimate().isPresent()) {
      steps.add(
          "--error-tol " + roundedUp(solution.errorEstimate().get()) + ", which this run reached");
    } else if (!atItsLimit) {
      if (options.fixesPreconditioner()) {
        steps.add("--precond auto, which moves to stronger preconditioners as needed");
      }
      KrylovMethod method = solution.krylovMethod();
      if (method.largestN() < 32) {
        steps.add(
            "--method second, which is more robust than " + ValueText.method(method, solution.n()));
      } else if (solution.n() < Math.min(32, solved.origin().rows())) {
        steps.add("a larger n, such as -n 32");
      }
    }
    if (solution.status() != Status.LIMIT) {
      solved.precision().wider().ifPresent(p -> steps.add("more digits, such as --precision " + p));
    }
    if (reason.contains("may be singular")
        || (solution.status() != Status.RESIDUAL_GAP
            && !options.fixesPreconditioner()
            && !reason.startsWith("the residual met"))) {
      steps.add("checking that A is not singular: if it is, this b may have no solution");
    }
    return "Not converged. Try:\n  " + String.join("\n  ", steps);
  }

  /** A looser tolerance is only advised for an x that has two digits, as far as is known. */
  private static boolean isOfUse(Solution<?> solution) {
    return solution.residual().isAtMost(TWO_DIGITS)
        && solution.errorEstimate().orElse(Magnitude.ZERO).isAtMost(TWO_DIGITS);
  }

  private static String reached(Solution<?> solution) {
    return "--tol " + roundedUp(solution.residual());
  }

  private static String roundedUp(Magnitude size) {
    return Magnitude.powerOfTen((long) Math.ceil(size.log10())).toString(1);
  }
}
