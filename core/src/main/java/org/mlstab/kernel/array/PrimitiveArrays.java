package org.mlstab.kernel.array;

/** Loops over one part of a vector, which real and complex vectors share. */
public final class PrimitiveArrays {
  private PrimitiveArrays() {}

  /** Returns the same numbers as doubles. */
  public static double[] widened(float[] numbers) {
    double[] wide = new double[numbers.length];
    load(numbers, 0, numbers.length, wide);
    return wide;
  }

  /** Returns the nearest floats. */
  public static float[] rounded(double[] numbers) {
    float[] narrow = new float[numbers.length];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = (float) numbers[i];
    }
    return narrow;
  }

  /** Sets out[i] = source[indices[i]] for all of out. */
  public static void gather(float[] out, float[] source, int[] indices) {
    gather(out, source, indices, 0, out.length);
  }

  /** Sets out[i] = source[indices[i]] over a range. */
  public static void gather(float[] out, float[] source, int[] indices, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = source[indices[i]];
    }
  }

  /** Sets out[indices[i]] = source[i] over a range. */
  public static void scatter(float[] out, float[] source, int[] indices, int from, int to) {
    for (int i = from; i < to; i++) {
      out[indices[i]] = source[i];
    }
  }

  /** Copies a range to the start of a buffer. */
  public static void load(float[] numbers, int from, int to, double[] buffer) {
    for (int i = from; i < to; i++) {
      buffer[i - from] = numbers[i];
    }
  }

  /** Sets a range to factor·buffer, and returns whether all of it is finite. */
  public static boolean store(float[] numbers, int from, int to, double[] buffer, double factor) {
    boolean finite = true;
    for (int i = from; i < to; i++) {
      float rounded = (float) (factor * buffer[i - from]);
      numbers[i] = rounded;
      finite &= Float.isFinite(rounded);
    }
    return finite;
  }

  /** Sets a range to factor·buffer, and returns whether all of it is finite. */
  public static boolean store(double[] numbers, int from, int to, double[] buffer, double factor) {
    boolean finite = true;
    for (int i = from; i < to; i++) {
      double scaled = factor * buffer[i - from];
      numbers[i] = scaled;
      finite &= Double.isFinite(scaled);
    }
    return finite;
  }

  /** Returns Σ numbers[i]² over a range. No float's square leaves the range of a double. */
  public static double sumOfSquares(float[] numbers, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      even += (double) numbers[i] * numbers[i];
      odd += (double) numbers[i + 1] * numbers[i + 1];
    }
    return even + odd + (i < to ? (double) numbers[i] * numbers[i] : 0);
  }

  /** Returns the sum of the numbers in a range, in double. */
  public static double sum(float[] numbers, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += numbers[i];
    }
    return sum;
  }
}
