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
      description = "The folder that holds matrices/ and spe9/.")
  private Path folder = Checkout.root().resolveSibling("shared");

  /** Returns a file or folder of the data, such as {@code spe9}. */
  public Path path(String relative) throws FileNotFoundException {
    Path path = folder.resolve(relative);
    if (!Files.exists(path)) {
      throw new FileNotFoundException(path + " does not exist; name the data's folder with --data");
    }
    return path;
  }

  /** Returns the file of a matrix such as {@code utm5940} or {@code spe9_06}. */
  public Path matrix(String name) throws FileNotFoundException {
    return path((name.startsWith("spe9") ? "spe9/" : "matrices/") + name + SUFFIX);
  }

  /** Returns the file of a matrix's right-hand sides, if it has one. */
  public Optional<Path> rightHandSide(String name) throws FileNotFoundException {
    return Optional.of(matrix(name).resolveSibling(name + "_b" + SUFFIX)).filter(Files::exists);
  }

  /** Returns the sorted names of the matrices in {@code matrices} or {@code spe9}. */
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
