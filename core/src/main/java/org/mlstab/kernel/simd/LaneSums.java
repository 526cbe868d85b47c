package org.mlstab.kernel.simd;

import static org.mlstab.kernel.Fma.fma;

import com.google.common.base.Throwables;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Sums of products over a kernel that keeps one sum per lane. The order of the additions is fixed
 * here, so it is the same for any vector width.
 */
public final class LaneSums {
  /** The consecutive entries that the kernel handles at once. */
  public static final int WIDTH = 8;

  private static final int ROUNDS_PER_TILE = 512;

  /**
   * Not final, so that the JIT cannot inline through it. With several copies of the SIMD kernel in
   * one method it boxes the vectors, which costs ten times the arithmetic.
   */
  private static MethodHandle sumLanes = findSumLanes();

  /** A bare array pins no class of ours or the caller's. */
  private static final ThreadLocal<double[]> LANES =
      ThreadLocal.withInitial(() -> new double[2 * WIDTH]);

  private LaneSums() {}

  /** Returns this thread's room for two sums per lane, so that no tile of a vector allocates. */
  public static double[] lanes() {
    return LANES.get();
  }

  /** The part that SIMD specialises. */
  public interface Kernel {
    /** Sets lanes[l] = Σ u[i + l]·v[i + l] over i = from + k·stride, for k below rounds. */
    default void sumLanes(
        double[] u, double[] v, int from, int stride, int rounds, double[] lanes) {
      for (int l = 0; l < WIDTH; l += 4) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        for (int k = 0; k < rounds; k++) {
          int i = from + k * stride + l;
          s0 = fma(u[i], v[i], s0);
          s1 = fma(u[i + 1], v[i + 1], s1);
          s2 = fma(u[i + 2], v[i + 2], s2);
          s3 = fma(u[i + 3], v[i + 3], s3);
        }
        lanes[l] = s0;
        lanes[l + 1] = s1;
        lanes[l + 2] = s2;
        lanes[l + 3] = s3;
      }
    }
  }

  /** Returns Σ u[i]·v[i] for i from inclusive to exclusive; lanes is scratch of the width. */
  public static double dot(
      Kernel kernel, double[] u, double[] v, int from, int to, double[] lanes) {
    int rounds = (to - from) / WIDTH;
    if (rounds == 0) {
      return addRest(0, u, v, from, to);
    }
    callApart(kernel, u, v, from, WIDTH, rounds, lanes);
    return total(lanes, 0, u, v, from + rounds * WIDTH, to);
  }

  /** Ends a {@link #dot} whose lanes start at {@code at}, with the entries that filled no round. */
  public static double total(double[] lanes, int at, double[] u, double[] v, int from, int to) {
    double low = lanes[at] + lanes[at + 1] + (lanes[at + 2] + lanes[at + 3]);
    double high = lanes[at + 4] + lanes[at + 5] + (lanes[at + 6] + lanes[at + 7]);
    return addRest(low + high, u, v, from, to);
  }

  private static double addRest(double start, double[] u, double[] v, int from, int to) {
    double sum = start;
    for (int i = from; i < to; i++) {
      sum = fma(u[i], v[i], sum);
    }
    return sum;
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
    double[] lanes = lanes();
    int i = from;
    while (to - i >= period) {
      int rounds = Math.min(ROUNDS_PER_TILE, (to - i) / period);
      int residue = i % count;
      for (int group = 0; group < period; group += WIDTH) {
        callApart(kernel, v, signs, i + group, period, rounds, lanes);
        for (int l = 0; l < WIDTH; l++) {
          sums[at + residue] += lanes[l];
          residue = residue + 1 == count ? 0 : residue + 1;
        }
      }
      i += rounds * period;
    }
    for (int residue = i % count; i < to; i++) {
      sums[at + residue] += signs[i] * v[i];
      residue = residue + 1 == count ? 0 : residue + 1;
    }
  }

  private static void callApart(
      Kernel kernel, double[] u, double[] v, int from, int stride, int rounds, double[] lanes) {
    try {
      sumLanes.invokeExact(kernel, u, v, from, stride, rounds, lanes);
    } catch (Throwable thrown) {
      Throwables.throwIfUnchecked(thrown);
      throw new AssertionError("the kernel declares no exception", thrown);
    }
  }

  private static MethodHandle findSumLanes() {
    try {
      return MethodHandles.lookup()
          .findVirtual(
              Kernel.class,
              "sumLanes",
              MethodType.methodType(
                  void.class,
                  double[].class,
                  double[].class,
                  int.class,
                  int.class,
                  int.class,
                  double[].class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot link the kernel", e);
    }
  }
}
