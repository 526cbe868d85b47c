package org.mlstab.kernel.simd;

import java.util.Optional;

/** Loads Vector API code by name, so that a JVM without the incubator module never links it. */
public final class Simd {
  private static final boolean AVAILABLE = hasVectorApi();

  private Simd() {}

  /** Returns whether this JVM was started with the Vector API. */
  public static boolean isAvailable() {
    return AVAILABLE;
  }

  /**
   * Returns a new instance of a public class in the package of its interface, or nothing if this
   * JVM was started without the Vector API. That package must be exported to this module.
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
