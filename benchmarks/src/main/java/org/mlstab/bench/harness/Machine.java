package org.mlstab.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What the operating system tells about the hardware and this process; most of it on Linux. */
public final class Machine {
  private Machine() {}

  /** Returns a line that names the processor and the JVM. */
  public static String describe() throws IOException {
    return "%d cores of %s, JDK %s"
        .formatted(
            Runtime.getRuntime().availableProcessors(),
            property("/proc/cpuinfo", "model name").orElse(System.getProperty("os.arch")),
            System.getProperty("java.version"));
  }

  /** Returns the most bytes that this process has had resident, or NaN where that is unknown. */
  public static double peakResidentBytes() throws IOException {
    return property("/proc/self/status", "VmHWM")
        .map(kilobytes -> 1024 * Double.parseDouble(kilobytes.replace("kB", "")))
        .orElse(Double.NaN);
  }

  private static Optional<String> property(String file, String key) throws IOException {
    if (!Files.isReadable(Path.of(file))) {
      return Optional.empty();
    }
    return Files.readAllLines(Path.of(file)).stream()
        .filter(line -> line.startsWith(key))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst();
  }
}
