package org.mlstab.kernel;

/**
 * The multiply-add of every scalar kernel. {@link Math#fma} is one instruction where the processor
 * has it, and a BigDecimal computation where it has not, so no kernel calls it directly. Vector API
 * code may call its own {@code fma}: it is loaded only where {@link #IN_HARDWARE} holds.
 */
public final class Fma {
  /** Whether this JVM runs {@link Math#fma} as an instruction. */
  public static final boolean IN_HARDWARE = probe();

  /** Veltkamp's factor, which splits a double into two halves of 26 bits. */
  private static final double SPLITTER = 0x1p27 + 1;

  private Fma() {}

  /** Returns a·b + c, rounded once in hardware and twice otherwise. */
  public static double fma(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }

  /** Returns a·b + c, rounded once in hardware and twice otherwise. */
  public static float fma(float a, float b, float c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }

  /**
   * Returns a·b + c with the product exact, for a c that cancels it: adding c to the rounded
   * product must be exact. The result is then the same on every machine, barring underflow. With c
   * = −(a * b) it is that product's rounding error.
   */
  public static double exactProductPlus(double a, double b, double c) {
    if (IN_HARDWARE) {
      return Math.fma(a, b, c);
    }
    // Dekker's product.
    double product = a * b;
    double aHigh = highHalf(a);
    double bHigh = highHalf(b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    double error = aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
    // Splitting overflows above 2⁹⁹⁶.
    return Double.isFinite(error) ? product + c + error : Math.fma(a, b, c);
  }

  private static double highHalf(double a) {
    double spread = SPLITTER * a;
    return spread - (spread - a);
  }

  /**
   * The instruction hands on a NaN's payload, and the JDK's fallback does not. Asking the JVM for
   * its flag would load the management classes at every start. RISC-V has the instruction, but
   * keeps no payload.
   */
  private static boolean probe() {
    long marked = Double.doubleToRawLongBits(Double.NaN) | 1;
    return Double.doubleToRawLongBits(Math.fma(Double.longBitsToDouble(marked), 1, 1)) == marked
        || System.getProperty("os.arch", "").startsWith("riscv");
  }
}
