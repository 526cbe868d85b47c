package org.mlstab.solve;

/** The preconditioners that the automatic choice tries, in order. */
enum Rung {
  /** The caller's own or fixed choice; else ILU(0), or none for an operator without entries. */
  FIRST,
  COARSE("ilut at 1e-3", 1e-3, 10),
  FINE("ilut at 1e-6", 1e-6, 50),
  COMPLETE("ilut with all the fill that fits", 0, Double.POSITIVE_INFINITY),
  /** For a matrix so near to singular that even its complete factors inflate x. */
  REGULARISED("ilut of the regularised system", 0, Double.POSITIVE_INFINITY),
  EQUILIBRATED,
  NONE;

  final String label;
  final double dropTolerance;
  final double fill;

  Rung() {
    this("", 0, 0);
  }

  Rung(String label, double dropTolerance, double fill) {
    this.label = label;
    this.dropTolerance = dropTolerance;
    this.fill = fill;
  }

  boolean isIlut() {
    return fill > 0;
  }
}
