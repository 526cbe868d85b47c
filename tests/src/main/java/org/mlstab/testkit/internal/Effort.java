package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.DynamicTest;

/** How many samples to draw, and from which seed. */
public final class Effort {
  private Effort() {}

  /** Returns the usual count times the property {@code mlstab.effort}, and at least 1. */
  public static int times(int usual) {
    return (int) Math.ceil(usual * Double.parseDouble(System.getProperty("mlstab.effort", "1")));
  }

  /** Returns the property {@code mlstab.seed}. */
  public static long seed() {
    return Long.getLong("mlstab.seed", 1);
  }

  /** Returns a test that checks a law on this many samples of one seeded stream. */
  static DynamicTest law(String name, int samples, Consumer<Random> law) {
    return dynamicTest(
        name,
        () -> {
          Random random = new Random(31 * seed() + name.hashCode());
          for (int i = 0; i < times(samples); i++) {
            law.accept(random);
          }
        });
  }
}
