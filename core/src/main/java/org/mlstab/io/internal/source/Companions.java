package org.mlstab.io.internal.source;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The names under which collections store the right-hand side of a matrix. */
public final class Companions {
  public static final List<String> SUFFIXES = List.of("_b", "_rhs1");

  private static final List<String> COMPRESSIONS = List.of("", ".gz", ".bz2", ".xz", ".Z");

  private Companions() {}

  public static Optional<Path> beside(Path matrix) {
    Path file = matrix.getFileName();
    if (file == null) {
      return Optional.empty();
    }
    String name = file.toString();
    for (String compression : COMPRESSIONS) {
      int at = name.length() - compression.length();
      if (name.regionMatches(true, at, compression, 0, compression.length())) {
        name = name.substring(0, at);
      }
    }
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    for (String suffix : SUFFIXES) {
      String stem = name.substring(0, dot).concat(suffix);
      for (String extension :
          List.of(name.substring(dot), ".mtx", ".rb", ".npy", ".txt", ".csv", ".dat", "")) {
        for (String compression : COMPRESSIONS) {
          Path candidate = matrix.resolveSibling(stem.concat(extension).concat(compression));
          // A broken link is reported when it is read, which is better than solving for another b.
          if (Files.isRegularFile(candidate) || Files.isSymbolicLink(candidate)) {
            return Optional.of(candidate);
          }
        }
      }
    }
    return Optional.empty();
  }
}
