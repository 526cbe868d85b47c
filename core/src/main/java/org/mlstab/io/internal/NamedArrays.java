package org.mlstab.io.internal;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.source.Source;
import org.mlstab.io.internal.text.Lines;

/** The arrays of a NumPy, MATLAB or PETSc file, and the rules that find A and b among them. */
public final class NamedArrays {
  private static final int LISTED = 12;
  private static final String SUITE_SPARSE = "Problem.A";

  private final Source source;
  private final Map<String, StoredMatrix> arrays = new LinkedHashMap<>();
  private final Map<String, MatrixFormatException> faults = new LinkedHashMap<>();

  public NamedArrays(Source source) {
    this.source = source;
  }

  public void add(String name, StoredMatrix array) throws MatrixFormatException {
    source.checkMembers(arrays.size());
    arrays.put(name, array);
  }

  /** Adds an array that cannot be read, which counts only if it may be the one that is wanted. */
  public void addFault(String name, MatrixFormatException fault) {
    faults.put(name, fault);
  }

  /** Returns the named array, or else the only one that can be meant, with its b. */
  public StoredMatrix choose(@Nullable String wanted) throws MatrixFormatException {
    String name = wanted == null ? onlyCandidate() : wanted;
    StoredMatrix chosen = arrays.get(name);
    if (chosen == null) {
      throw faults.containsKey(name)
          ? faults.get(name)
          : source.refusal(
              0, "there is no " + Lines.quote(name) + "; the file holds " + list(names(a -> true)));
    }
    if (chosen.rows == chosen.columns) {
      chosen.rightHandSides = rightHandSides(name, chosen.rows);
    }
    return chosen;
  }

  private String onlyCandidate() throws MatrixFormatException {
    if (arrays.containsKey(SUITE_SPARSE)) {
      return SUITE_SPARSE;
    }
    List<String> candidates = names(a -> a.rows == a.columns && a.rows > 1);
    if (candidates.isEmpty() && !faults.isEmpty()) {
      throw faults.values().iterator().next();
    }
    candidates = candidates.isEmpty() ? names(a -> a.rows > 1 && a.columns > 1) : candidates;
    candidates = candidates.isEmpty() ? names(a -> (long) a.rows * a.columns > 1) : candidates;
    candidates = candidates.isEmpty() ? names(a -> true) : candidates;
    if (candidates.size() != 1) {
      throw source.refusal(
          0,
          candidates.isEmpty()
              ? "the file holds no numeric matrix or vector"
              : several("candidates", candidates, ""));
    }
    return candidates.get(0);
  }

  private @Nullable StoredMatrix rightHandSides(String matrix, int order) {
    String struct = matrix.substring(0, matrix.lastIndexOf('.') + 1);
    for (String usual : List.of(struct + "b", struct + "rhs")) {
      if (arrays.containsKey(usual) && !usual.equals(matrix)) {
        return arrays.get(usual);
      }
      if (faults.containsKey(usual)) {
        return new Refused(source.part(usual), order, 0, faults.get(usual).reason());
      }
    }
    List<String> fitting =
        names(a -> a.rows != a.columns && (a.rows == 1 ? a.columns : a.rows) == order);
    // The other fields of a SuiteSparse problem are solutions and coordinates.
    if (fitting.isEmpty() || matrix.equals(SUITE_SPARSE)) {
      return null;
    }
    if (fitting.size() > 1) {
      return new Refused(source, order, 0, several("possible right-hand sides", fitting, "--rhs "));
    }
    StoredMatrix only = requireNonNull(arrays.get(fitting.get(0)));
    only.notes.add("this is taken as the right-hand side, since nothing else in the file fits");
    return only;
  }

  private List<String> names(Predicate<StoredMatrix> test) {
    return arrays.entrySet().stream()
        .filter(array -> test.test(array.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private String several(String what, List<String> names, String option) {
    return "the file holds several %s: %s; name one, as in %s%s:%s"
        .formatted(what, list(names), option, source.name, Lines.printable(names.get(0)));
  }

  private String list(List<String> names) {
    String first =
        names.stream()
            .limit(LISTED)
            .map(
                name ->
                    Lines.printable(name) + " (" + requireNonNull(arrays.get(name)).shape() + ")")
            .collect(Collectors.joining(", "));
    return names.isEmpty()
        ? "no numeric array"
        : first + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
  }
}
