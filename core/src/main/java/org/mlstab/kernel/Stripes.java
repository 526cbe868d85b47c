package org.mlstab.kernel;

/** Sums of signed entries by index modulo a count, over a kernel that sums a few strided lanes. */
public final class Stripes {
  /** The consecutive entries that the kernel handles at once. */
  public static final int WIDTH = 16;

  private static final int ROUNDS_PER_TILE = 256;

  private Stripes() {}

  /** The part that a space specialises. */
  @FunctionalInterface
  public interface Kernel {
    /** Sets lanes[l] = Σ signs[i + l]·v[i + l] over i = from + k·stride, for k below rounds. */
    void sumLanes(double[] v, double[] signs, int from, int stride, int rounds, double[] lanes);
  }

  /** Adds signs[i]·v[i] to sums[at + i mod count], for i from inclusive to exclusive. */
  public static void add(
      Kernel kernel,
      double[] v,
      double[] signs,
      int from,
      int to,
      int count,
      double[] sums,
      int at) {
    int period = count / Math.min(WIDTH, Integer.lowestOneBit(count)) * WIDTH; // lcm(count, WIDTH)
    double[] lanes = new double[WIDTH];
    int i = from;
    while (to - i >= period) {
      int rounds = Math.min(ROUNDS_PER_TILE, (to - i) / period);
      int stripe = i % count;
      for (int group = 0; group < period; group += WIDTH) {
        kernel.sumLanes(v, signs, i + group, period, rounds, lanes);
        for (double lane : lanes) {
          sums[at + stripe] += lane;
          stripe = stripe + 1 == count ? 0 : stripe + 1;
        }
      }
      i += rounds * period;
    }
    for (int stripe = i % count; i < to; i++) {
      sums[at + stripe] += signs[i] * v[i];
      stripe = stripe + 1 == count ? 0 : stripe + 1;
    }
  }

  /** The kernel in plain loops. */
  public static void sumLanes(
      double[] v, double[] signs, int from, int stride, int rounds, double[] lanes) {
    for (int l = 0; l < WIDTH; l += 4) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = 0; k < rounds; k++) {
        int i = from + k * stride + l;
        s0 += signs[i] * v[i];
        s1 += signs[i + 1] * v[i + 1];
        s2 += signs[i + 2] * v[i + 2];
        s3 += signs[i + 3] * v[i + 3];
      }
      lanes[l] = s0;
      lanes[l + 1] = s1;
      lanes[l + 2] = s2;
      lanes[l + 3] = s3;
    }
  }
}
