package org.mlstab.sparse.internal;

import static com.google.common.base.Preconditions.checkArgument;

/** Checks the decimal parameters of generated problems. */
final class DecimalParameters {
  private static final String DECIMAL = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  private DecimalParameters() {}

  /** Returns the nearest double, refusing text that is not a decimal. */
  static double decimal(String name, String text) {
    checkArgument(text.matches(DECIMAL), "%s must be a decimal, but is '%s'", name, text);
    return Double.parseDouble(text);
  }

  static double positive(String name, String text) {
    double value = decimal(name, text);
    checkArgument(
        !isZero(text) && !text.startsWith("-"), "%s must be positive, but is %s", name, text);
    return value;
  }

  static boolean isZero(String decimal) {
    return decimal.matches("[-+0.]*([eE].*)?");
  }
}
