package org.mlstab.kernel;

/** Called now and then by long work, which it ends by throwing. */
@FunctionalInterface
public interface Checkpoint {
  /** Never ends the work. */
  Checkpoint NEVER = (phase, done) -> {};

  /** Notes that a share, from 0 to 1, of a phase such as "ordering" is done. */
  void at(String phase, double done);
}
