package org.mlstab.bench.harness;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The {@code --data} option, as a picocli mixin: where the public matrices are. */
public final class Data {
  private static final String SUFFIX = ".mtx.gz";

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The folder that holds matrices/, more-matrices/ and spe9/.")
  private Path folder =
      Checkout.root().resolveSibling(System.getProperty("mlstab.shared", "shared"));

  /** Returns the arguments that give another process the same folder. */
  public List<String> arguments() {
    return List.of("--data", folder.toString());
  }

  /** Returns a file or folder of the data, such as {@code spe9}. */
  public Path path(String relative) throws FileNotFoundException {
    Path path = folder.resolve(relative);
    if (!Files.exists(path)) {
      throw new FileNotFoundException(path + " does not exist; name the data's folder with --data");
    }
    return path;
  }

  /**
   * Returns the file of a matrix such as {@code utm5940} or {@code spe9_06}, or a path as given.
   */
  public Path matrix(String name) throws FileNotFoundException {
    if (name.endsWith(SUFFIX)) {
      return path(Path.of(name).toAbsolutePath().toString());
    }
    if (Files.exists(folder.resolve("more-matrices/" + name + SUFFIX))) {
      return path("more-matrices/" + name + SUFFIX);
    }
    return path((name.startsWith("spe9") ? "spe9/" : "matrices/") + name + SUFFIX);
  }

  /** Returns the file of a matrix's right-hand sides, if it has one. */
  public Optional<Path> rightHandSide(String name) throws FileNotFoundException {
    Path matrix = matrix(name);
    String file = matrix.getFileName().toString().replace(SUFFIX, "_b" + SUFFIX);
    return Optional.of(matrix.resolveSibling(file)).filter(Files::exists);
  }

  /** Returns the sorted names of the matrices in a folder such as {@code matrices}. */
  public List<String> names(String subfolder) throws IOException {
    try (Stream<Path> files = Files.list(path(subfolder))) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(file -> file.endsWith(SUFFIX) && !file.endsWith("_b" + SUFFIX))
          .map(file -> file.substring(0, file.length() - SUFFIX.length()))
          .sorted()
          .toList();
    }
  }
}
