package org.mlstab.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mlstab.algebra.Magnitude;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.options.ValueText;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Status;
import org.mlstab.solve.Solution;

/** Says what to try after a solve that did not converge. */
public final class Advice {
  private Advice() {}

  public static String after(SolveReport<?> solved, SolverOptions options) {
    Solution<?> solution = solved.solution();
    if (solution.status() == Status.CANCELLED) {
      return "Interrupted. To go on later, pass the x that --out writes as --x0.";
    }
    if (solution.reason().contains("structurally singular")) {
      return "Not converged. Check how A was assembled: no option can make up for a singular matrix.";
    }
    List<String> steps = new ArrayList<>();
    if (solution.status() == Status.LIMIT) {
      steps.add("a higher --max-iterations or --max-seconds; --x0 goes on from an --out file");
    }
    if (options.asPublished) {
      steps.add("leaving out --as-published, which turns off residual replacement and restarts");
    }
    if (solution.status() == Status.RESIDUAL_GAP && solution.residual().isBelow(Magnitude.ONE)) {
      Magnitude reached = Magnitude.powerOfTen((long) Math.ceil(solution.residual().log10()));
      steps.add("--tol " + reached.toString(1) + ", which this run reached");
    } else {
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
      wider(solved.precision()).ifPresent(p -> steps.add("more digits, such as --precision " + p));
    }
    if (solution.status() != Status.RESIDUAL_GAP && !options.fixesPreconditioner()) {
      steps.add("checking that A is not singular: if it is, this b may have no solution");
    }
    return "Not converged. Try:\n  " + String.join("\n  ", steps);
  }

  private static Optional<String> wider(Precision precision) {
    return switch (precision.kind()) {
      case RATIONAL -> Optional.empty();
      case DOUBLE -> Optional.of("double-double with the same --tol");
      case DOUBLE_DOUBLE -> Optional.of("decimal:60 with the same --tol");
      case DECIMAL -> Optional.of("decimal:" + 2 * precision.size() + " with the same --tol");
      case HALF, BFLOAT16, SINGLE, BINARY -> Optional.of("double");
    };
  }
}
