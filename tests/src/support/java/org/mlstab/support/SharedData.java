package org.mlstab.support;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Finds the public test data, which lives outside the repository. A test that lacks something is
 * skipped with the reason, unless {@code -Dmlstab.requireAll=true} makes that a failure.
 */
public final class SharedData {
  private SharedData() {}

  /**
   * Returns a file or folder of the data, such as {@code matrices/utm300.mtx.gz}. Only the absence
   * of the whole folder skips the test, so that a misspelt name still fails it.
   */
  public static Path path(String relative) {
    Path folder = Path.of(System.getProperty("mlstab.shared", "../shared"));
    Path root = folder.toAbsolutePath().normalize();
    require(Files.isDirectory(root), "no test data at " + root + " (set -Dmlstab.shared)");
    return root.resolve(relative);
  }

  /** Skips or fails the calling test unless something that it needs, such as MPI, is present. */
  public static void require(boolean present, String reason) {
    if (Boolean.getBoolean("mlstab.requireAll")) {
      assertTrue(present, () -> reason + ", and mlstab.requireAll is set");
    }
    assumeTrue(present, reason);
  }
}
