package org.mlstab.kernel.simd;

import java.util.Optional;
import org.mlstab.kernel.Fma;

/**
 * Loads Vector API code by name, so that a JVM without the incubator module never links it, and
 * fixes the vector widths.
 *
 * <p>Once two widths of one element type have passed through {@code fma}, {@code add} or {@code
 * mul}, the JIT boxes their vectors. So doubles keep to one width. Floats have two, since a slice
 * fills only 128 bits, and all float kernels call {@code lanewise} themselves, which gives each
 * call its own type profile.
 *
 * <p>Kernels also cast a vector to its exact class, their {@code TYPE}, where the JIT would lose
 * track of it: around a loop, and before a store. Otherwise it guesses the class from profiles in
 * the JDK that all callers share, and boxes if other code, or mere bad timing, has spoilt them.
 */
public final class Simd {
  private static final boolean AVAILABLE = Fma.IN_HARDWARE && hasVectorApi();

  private Simd() {}

  /** Returns whether this JVM has the Vector API, and the fused multiply-add that it needs. */
  public static boolean isAvailable() {
    return AVAILABLE;
  }

  /** Returns the width of every vector of doubles: 128 or 256 bits. Needs the Vector API. */
  public static int doubleBits() {
    return Math.min(256, floatBits());
  }

  /** Returns the width for dense kernels on floats: 128, 256 or 512 bits. Needs the Vector API. */
  public static int floatBits() {
    try {
      Class<?> shape = Class.forName("jdk.incubator.vector.VectorShape", true, null);
      Object preferred = shape.getMethod("preferredShape").invoke(null);
      int bits = (int) shape.getMethod("vectorBitSize").invoke(preferred);
      return Math.max(128, Math.min(512, Integer.highestOneBit(bits)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot ask for the vector width", e);
    }
  }

  /**
   * Returns a new instance of a public class in the package of its interface, or nothing unless
   * {@link #isAvailable}. That package must be exported to this module.
   */
  public static <K> Optional<K> load(Class<K> type, String simpleName) {
    if (!AVAILABLE) {
      return Optional.empty();
    }
    String name = type.getPackageName() + "." + simpleName;
    try {
      Class<?> found = Class.forName(name, true, type.getClassLoader());
      return Optional.of(type.cast(found.getConstructor().newInstance()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + name, e);
    }
  }

  // Asks for a class, since the command line loads the module outside the boot layer.
  private static boolean hasVectorApi() {
    try {
      Class.forName("jdk.incubator.vector.Vector", false, null);
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
