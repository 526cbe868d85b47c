package org.mlstab.cli.options;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a mistyped word was meant to be. */
public final class Spelling {
  /** What SciPy, MATLAB and PETSc call our options, without dashes, and what to say instead. */
  private static final String[][] OTHER_NAMES = {
    {"rtol|kspRtol|tolerance|reltol|eps", "--tol"},
    {"kspAtol|abstol", "--atol"},
    {"maxit|maxiter|maxiters|kspMaxIt|iterations|iters", "--max-iterations"},
    {"timeout|timelimit|maxtime", "--max-seconds"},
    {"pc|pcType|prec|preconditioner", "--precond"},
    {"solver|kspType|algorithm", "--method"},
    {"restart|kspGmresRestart|n", "-n"},
    {"o|output|solution", "--out"},
    {"b", "--rhs"},
    {"guess|initialguess", "--x0"},
    {"j|jobs|nthreads", "--threads"},
  };

  private Spelling() {}

  /** Returns "; did you mean …?" for the nearest known word, or nothing if none is near. */
  public static String hint(String word, Collection<String> known) {
    return nearest(word, known).map(Spelling::question).orElse("");
  }

  public static String question(String meant) {
    return "; did you mean " + meant + "?";
  }

  /** Returns the option that was meant, by its name in other solvers or by its spelling. */
  public static Optional<String> option(String typed, Collection<String> known) {
    String bare = typed.replaceAll("=.*|[-_]", "");
    for (String[] names : OTHER_NAMES) {
      if (bare.matches("(?i)" + names[0]) && known.contains(names[1])) {
        return Optional.of(names[1]);
      }
    }
    return nearest(typed.replaceAll("=.*", "").replaceFirst("^-+", "--"), known);
  }

  /** Returns the known word that is fewest slips away: at most one, or two in a long word. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    int allowed = word.length() < 8 ? 1 : 2;
    return known.stream()
        .filter(other -> slips(word, other) <= allowed)
        .min(
            Comparator.comparingInt((String other) -> slips(word, other))
                .thenComparing(other -> other));
  }

  /** Counts letters added, dropped, changed, or swapped with a neighbour; case is ignored. */
  private static int slips(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int changed = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(changed, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
