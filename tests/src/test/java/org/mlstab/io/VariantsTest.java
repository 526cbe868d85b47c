package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.mlstab.io.Samples.G;
import static org.mlstab.io.Samples.G_HB;
import static org.mlstab.io.Samples.G_RHS;
import static org.mlstab.io.Samples.REAL;
import static org.mlstab.io.Samples.bytes;
import static org.mlstab.io.Samples.gzip;
import static org.mlstab.io.Samples.readQuietly;
import static org.mlstab.io.Samples.rightHandSides;
import static org.mlstab.io.Samples.save;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.solve.Solver;

/** One system, saved in every way that editors and other programs save it. */
class VariantsTest {
  @TempDir Path folder;

  interface Saving {
    byte[] apply(String text) throws IOException;
  }

  static Stream<Arguments> savings() {
    Stream<Arguments> encodings =
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
            .map(
                name ->
                    saving(
                        name + " with a mark",
                        text -> ("\ufeff" + text).getBytes(Charset.forName(name))));
    return Stream.concat(
        encodings,
        Stream.of(
            saving("UTF-16LE", text -> text.getBytes(StandardCharsets.UTF_16LE)),
            saving("UTF-16BE", text -> text.getBytes(StandardCharsets.UTF_16BE)),
            saving("Latin-1", text -> text.getBytes(StandardCharsets.ISO_8859_1)),
            saving("CRLF", text -> bytes(text.replace("\n", "\r\n"))),
            saving("CR", text -> bytes(text.replace('\n', '\r'))),
            saving("tabs", text -> bytes(text.replace(' ', '\t'))),
            saving("indented", text -> bytes(text.indent(3))),
            saving("trailing blanks", text -> bytes(text.replace("\n", " \t\n"))),
            saving("upper case", text -> bytes(text.toUpperCase(Locale.ROOT))),
            saving("lower case", text -> bytes(text.toLowerCase(Locale.ROOT))),
            saving("blank lines", text -> bytes("\n" + text.replace("\n", "\n \n\n"))),
            saving("comments", text -> bytes("% first\n" + text.replace("\n", "\n% 1 2 3\n"))),
            saving(
                "plus signs",
                text ->
                    bytes(text.equals(G_HB) ? text : text.replaceAll("(?<=\\s)(?=[.\\d])", "+"))),
            saving("no final newline", text -> bytes(text.stripTrailing())),
            saving("DOS end of file", text -> bytes(text + "\032")),
            saving("gzip", text -> gzip(bytes(text))),
            saving("gzip twice", text -> gzip(gzip(bytes(text)))),
            saving("gzip in two members", VariantsTest::twoMembers),
            saving("bzip2", VariantsTest::bzip2)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savings")
  void givesTheSameSolution(String name, Saving saving) throws IOException {
    List<Double> expected = solve(save(folder, G), save(folder, G_RHS));
    assertThat(expected.get(1)).isCloseTo(2, within(1e-12));
    Path matrix = save(folder, saving.apply(G));
    assertThat(solve(matrix, save(folder, saving.apply(G_RHS)))).isEqualTo(expected);
    assertThat(solve(matrix, save(folder, saving.apply("6.0\n8e0\n")))).isEqualTo(expected);
    assertThat(MatrixFile.open(matrix).comments())
        .anyMatch(line -> line.strip().equalsIgnoreCase("caf\u00e9"));
    Path both = save(folder, saving.apply(G_HB));
    assertThat(solve(both, extractRightHandSide(both))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tr-TR", "de-DE", "ar-EG"})
  void ignoresTheDefaultLocale(String tag) throws IOException {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      Path copy = folder.resolve("copy.mtx");
      MatrixFiles.write(copy, MatrixFiles.read(save(folder, G.toUpperCase(Locale.ROOT)), REAL));
      assertThat(readQuietly(copy)).containsExactly(4.0, 1.0, 2.0, 3.0);
      assertThat(readQuietly(save(folder, G_HB.toLowerCase(Locale.ROOT))))
          .containsExactly(4.0, 1.0, 2.0, 3.0);
    } finally {
      Locale.setDefault(usual);
    }
  }

  private Path extractRightHandSide(Path both) throws IOException {
    Path file = folder.resolve("b.mtx");
    MatrixFiles.write(file, REAL.space(2).vector(rightHandSides(both).get(0)));
    return file;
  }

  private static List<Double> solve(Path matrix, Path rightHandSide) throws IOException {
    return Solver.defaults()
        .solve(MatrixFiles.read(matrix, REAL), MatrixFiles.readVector(rightHandSide, REAL))
        .orThrow()
        .toList();
  }

  private static Arguments saving(String name, Saving saving) {
    return arguments(name, saving);
  }

  private static byte[] twoMembers(String text) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(gzip(bytes(text.substring(0, 5))));
    out.write(gzip(bytes(text.substring(5))));
    return out.toByteArray();
  }

  private static byte[] bzip2(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new BZip2CompressorOutputStream(packed, 1)) {
      out.write(bytes(text));
    }
    return packed.toByteArray();
  }
}
