package org.mlstab.krylov.internal.methods;

import org.mlstab.krylov.KrylovMethod;

/** A built-in method that is not an enum constant, and prints as its label. */
abstract class NamedMethod implements KrylovMethod {
  private final String label;

  NamedMethod(String label) {
    this.label = label;
  }

  @Override
  public final String label() {
    return label;
  }

  @Override
  public final String toString() {
    return label;
  }
}
