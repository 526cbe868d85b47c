package org.mlstab.bench.kernels;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** What one core can move to and from main memory, in loops that the JVM vectorises. */
@State(Scope.Thread)
public class Bandwidth {
  private static final int LENGTH = 1 << 24;

  private final double[] x = new double[LENGTH];
  private final double[] y = new double[LENGTH];

  @Benchmark
  public int read(Traffic traffic) {
    traffic.bytes += 2L * Double.BYTES * LENGTH;
    return Arrays.mismatch(x, y); // They are equal, so it reads all of both.
  }

  @Benchmark
  public void copy(Traffic traffic) {
    traffic.bytes += 2L * Double.BYTES * LENGTH;
    System.arraycopy(x, 0, y, 0, LENGTH);
  }

  @Benchmark
  public void update(Traffic traffic) {
    traffic.bytes += 3L * Double.BYTES * LENGTH;
    for (int i = 0; i < LENGTH; i++) {
      y[i] += x[i];
    }
  }
}
