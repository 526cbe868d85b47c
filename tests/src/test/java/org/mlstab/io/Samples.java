package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.SparseMatrix;

/** Small files, and the means to make and inspect more. */
final class Samples {
  static final DoubleField REAL = DoubleField.get();
  static final ComplexField COMPLEX = ComplexField.get();
  static final String GENERAL = "%%MatrixMarket matrix coordinate real general\n";

  /** G = [4 1; 2 3]. */
  static final String G = GENERAL + "% caf\u00e9\n2 2 4\n1 1 4.0e0\n2 1 2.0\n1 2 1\n2 2 .3e1\n";

  /** g = (6, 8), so that x = (1, 2). */
  static final String G_RHS = "%%MatrixMarket matrix array real general\n2 1\n6.0\n8e0\n";

  /** G and g, in numbers that touch. */
  static final String G_HB =
      harwellBoeing(
          "RUA 2 2 4",
          "(3I1) (4I1) (3D7.2) (2E7.2)",
          "F 1",
          "135",
          "1212",
          "4.0D+002.0D+001.0D+00",
          "3.0D+00",
          "6.0E+008.0E+00");

  private Samples() {}

  /** The line of right-hand sides is left out if it is empty. */
  static String harwellBoeing(String type, String formats, String rightHandSides, String... data) {
    String counts = rightHandSides.isEmpty() ? "3 1 1 1" : "4 1 1 1 1";
    return String.join("\n", "A title", counts, type, formats)
        + (rightHandSides.isEmpty() ? "\n" : "\n" + rightHandSides + "\n")
        + String.join("\n", data)
        + "\n";
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  static Path save(Path folder, String text) throws IOException {
    return save(folder, bytes(text));
  }

  /** The name tells nothing of the format. */
  static Path save(Path folder, byte[] content) throws IOException {
    return Files.write(Files.createTempFile(folder, "sample", ""), content);
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  /** Returns a file that SciPy, Octave or PETSc wrote. */
  static byte[] written(String name) throws IOException {
    return Files.readAllBytes(Path.of("src/test/resources/formats", name));
  }

  static byte[] zip(Map<String, byte[]> members) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (String name : members.keySet().stream().sorted().toList()) {
        out.putNextEntry(new ZipEntry(name));
        out.write(members.get(name));
      }
    }
    return packed.toByteArray();
  }

  /** Returns a line for each file: its number of entries, or why it is refused. */
  static List<String> readInOwnJvm(String heap, Predicate<String> jars, List<Path> files)
      throws IOException, InterruptedException {
    String classPath =
        Stream.of(System.getProperty("jdk.module.path", ""), System.getProperty("java.class.path"))
            .flatMap(path -> Stream.of(path.split(File.pathSeparator)))
            .filter(jars)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            heap,
            "-XX:+UseG1GC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath,
            Reader.class.getName()));
    files.forEach(file -> command.add(file.toString()));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(output).isZero();
    return output.lines().toList();
  }

  /** The program of {@link #readInOwnJvm}. */
  static final class Reader {
    public static void main(String[] files) throws IOException {
      for (String file : files) {
        try {
          System.out.println(
              MatrixFiles.read(Path.of(file), DoubleField.get()).entries() + " entries");
        } catch (MatrixFormatException e) {
          System.out.println(e.reason());
        }
      }
    }
  }

  static byte[] tar(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(packed)) {
      for (int k = 0; k < namesAndTexts.length; k += 2) {
        TarArchiveEntry entry = new TarArchiveEntry(namesAndTexts[k]);
        entry.setSize(bytes(namesAndTexts[k + 1]).length);
        entry.setModTime(0);
        out.putArchiveEntry(entry);
        out.write(bytes(namesAndTexts[k + 1]));
        out.closeArchiveEntry();
      }
    }
    return packed.toByteArray();
  }

  /** Returns every entry, row after row. */
  static <T> List<T> dense(SparseMatrix<T> matrix) {
    return IntStream.range(0, matrix.rows() * matrix.columns())
        .mapToObj(k -> matrix.get(k / matrix.columns(), k % matrix.columns()))
        .toList();
  }

  static void noWarning(String warning) {
    throw new AssertionError("unexpected warning: " + warning);
  }

  static List<Double> readQuietly(Path file) throws IOException {
    return dense(MatrixFile.open(file).read(REAL, Samples::noWarning));
  }

  static List<List<Double>> rightHandSides(Path file) throws IOException {
    MatrixFile matrix = MatrixFile.open(file);
    return matrix
        .rightHandSides()
        .orElseThrow()
        .readVectors(REAL, matrix.rows(), Samples::noWarning)
        .stream()
        .map(Vector::toList)
        .toList();
  }
}
