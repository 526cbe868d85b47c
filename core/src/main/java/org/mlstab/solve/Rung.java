package org.mlstab.solve;

/** The preconditioners that the automatic choice tries, in order. */
enum Rung {
  /** The caller's own or fixed choice; else ILU(0), or none for an operator without entries. */
  FIRST(0, 0),
  COARSE(1e-3, 10),
  FINE(1e-6, 50),
  COMPLETE(0, Double.POSITIVE_INFINITY),
  /** Replaces pivots below √u, which in a nearly singular matrix would inflate x. */
  REGULARISED(0, Double.POSITIVE_INFINITY),
  EQUILIBRATED(0, 0),
  NONE(0, 0);

  final double dropTolerance;
  final double fill;

  Rung(double dropTolerance, double fill) {
    this.dropTolerance = dropTolerance;
    this.fill = fill;
  }

  boolean isIlut() {
    return fill > 0;
  }
}
