package org.mlstab.bench.harness;

import picocli.CommandLine.Option;

/** Repeats only short solves, by one rule for both sides. As a picocli mixin, it adds options. */
public final class Repetition {
  @Option(names = "--runs", description = "The most runs of one solve; the fastest counts.")
  private int runs = 8;

  @Option(names = "--seconds", description = "A solve is repeated until it has used this long.")
  private double seconds = 0.4;

  public int runs() {
    return runs;
  }

  public double seconds() {
    return seconds;
  }
}
