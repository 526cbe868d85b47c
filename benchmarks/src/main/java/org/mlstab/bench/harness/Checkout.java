package org.mlstab.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Places in the checkout that the benchmarks run from. */
public final class Checkout {
  private Checkout() {}

  /** Returns the top folder. */
  public static Path root() {
    return Path.of(System.getProperty("mlstab.root", ".")).toAbsolutePath().normalize();
  }

  /** Returns the folder for compiled drivers and results, creating it if need be. */
  public static Path output() throws IOException {
    return Files.createDirectories(root().resolve("benchmarks/target/output"));
  }
}
