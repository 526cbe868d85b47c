package org.mlstab.solve.internal.choice;

import java.util.List;

/** A preconditioner that a solve may try. */
public record Candidate(String label, double dropTolerance, double fill) {
  /** The caller's own or fixed choice; else ILU(0), or none for an operator without entries. */
  public static final Candidate FIRST = new Candidate("first", 0, 0);

  static final Candidate COARSE = new Candidate("ilut at 1e-3", 1e-3, 10);
  static final Candidate FINE = new Candidate("ilut at 1e-6", 1e-6, 50);
  static final Candidate COMPLETE =
      new Candidate("ilut with all the fill that fits", 0, Double.POSITIVE_INFINITY);

  /** For a matrix so near to singular that even its complete factors inflate x. */
  static final Candidate REGULARISED =
      new Candidate("ilut of the regularised system", 0, Double.POSITIVE_INFINITY);

  static final Candidate EQUILIBRATED = new Candidate("equilibrated", 0, 0);
  static final Candidate NONE = new Candidate("none", 0, 0);

  /** The factorisations, in the order in which they are tried. */
  static final List<Candidate> FACTORISATIONS = List.of(FIRST, COARSE, FINE, COMPLETE, REGULARISED);

  static final List<Candidate> ALL =
      List.of(FIRST, COARSE, FINE, COMPLETE, REGULARISED, EQUILIBRATED, NONE);

  public boolean isIlut() {
    return fill > 0;
  }
}
