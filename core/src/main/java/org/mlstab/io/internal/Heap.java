package org.mlstab.io.internal;

import java.util.Locale;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;

/** Words the refusal of a job that is too big for the Java heap. Thread-safe. */
public final class Heap {
  private static final long MB = 1 << 20;

  private Heap() {}

  /**
   * Returns "needs about … of memory, but the Java heap …", ending with the option that gives it.
   *
   * @param bytes the estimated need; one that the heap should have met is raised to twice the heap
   */
  public static String advice(long bytes) {
    long limit = Runtime.getRuntime().maxMemory();
    long megabytes = (bytes > limit ? bytes : 2 * limit) / MB + 1;
    // A collector needs room beyond the live data.
    long ample = megabytes + megabytes / 2;
    String option =
        "-Xmx" + (ample < 1000 ? (ample / 100 + 1) * 100 + "m" : ample / 1024 + 1 + "g");
    boolean launched = System.getProperty("mlstab.launcher") != null;
    return "needs about "
        + size(megabytes)
        + " of memory, but the Java heap is limited to "
        + size(limit / MB)
        + "; raise it with "
        + (launched ? "MLSTAB_JAVA_OPTS=" + option : "java " + option);
  }

  /** Estimates the bytes of one vector entry. */
  public static long bytesPerValue(Field<?> field) {
    Magnitude roundoff = field.unitRoundoff();
    long bits = roundoff.isZero() ? 512 : -roundoff.exponent();
    long real = bits <= 53 ? 8 : bits <= 106 && field.radix() == 2 ? 16 : 64 + bits / 8;
    return field.isComplex() ? 2 * real : real;
  }

  private static String size(long megabytes) {
    return megabytes < 2048
        ? megabytes + " MB"
        : String.format(Locale.ROOT, "%.1f GB", megabytes / 1024.0);
  }
}
