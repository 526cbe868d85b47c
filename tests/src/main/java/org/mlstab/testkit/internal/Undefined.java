package org.mlstab.testkit.internal;

/** A sample is a breakdown: exact arithmetic would have to divide by zero. */
public final class Undefined extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Undefined(String cause) {
    super(cause);
  }
}
