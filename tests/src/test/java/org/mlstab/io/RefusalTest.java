package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.mlstab.io.Samples.GENERAL;
import static org.mlstab.io.Samples.G_HB;
import static org.mlstab.io.Samples.G_RHS;
import static org.mlstab.io.Samples.REAL;
import static org.mlstab.io.Samples.harwellBoeing;
import static org.mlstab.io.Samples.save;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mlstab.io.internal.Limits;

class RefusalTest {
  @TempDir Path folder;

  static Stream<Arguments> badFiles() {
    String one = GENERAL + "2 2 1\n";
    String array = GENERAL.replace("coordinate", "array");
    return Stream.of(
        arguments("", 0, "empty"),
        arguments("2 2 1\n1 1 1\n", 1, "banner is missing"),
        arguments("% no banner\n1\n2\n", 2, "banner is missing"),
        arguments("hello\n", 1, "banner is missing"),
        arguments(GENERAL.replace("real", "rael"), 1, "field is 'rael'"),
        arguments(GENERAL.replace(" general", ""), 1, "symmetry"),
        arguments(GENERAL, 1, "truncated"),
        arguments(GENERAL + "2 2\n", 2, "rows, columns and entries"),
        arguments(GENERAL + "2 -2 0\n", 2, "negative"),
        arguments(GENERAL.replace("general", "symmetric") + "2 3 0\n", 2, "square"),
        arguments(GENERAL + "2 2 2\n1 1 1\n", 3, "after 1 of the 2 entries"),
        arguments(one + "1 1", 3, "truncated"),
        arguments(one + "1 1 1.5e", 3, "truncated"),
        arguments(one + "1 1 1\n\n2 2 1\n", 5, "more entries"),
        arguments(one + "0 1 1\n", 3, "0-based"),
        arguments(one + "1 3 1\n", 3, "column index 3 is out of range 1..2"),
        arguments(one + "18446744073709551617 1 1\n", 3, "out of range"),
        arguments(one + "1 1.5 1\n", 3, "whole number"),
        arguments(one + "1 1 1,5\n", 3, "comma"),
        arguments(one + "1 1 1.5f\n", 3, "'1.5f' is not a number"),
        arguments(one + "1 1 1.5d\n", 3, "not a number"),
        arguments(one + "1 1 0x1p3\n", 3, "not a number"),
        arguments(one + "1 1 1-2\n", 3, "not a number"),
        arguments(one + "1 1 50%\n", 3, "not a number"),
        arguments(one + "1 1 \u22121\n", 3, "U+2212"),
        arguments(one + "1 1 #DIV/0!\n", 3, "spreadsheet"),
        arguments(one.replace(' ', '\u00a0'), 1, "no-break space"),
        arguments(one + "1 1 NaN\n", 3, "finite"),
        arguments(one + "1 1 -Infinity\n", 3, "finite"),
        arguments(one + "1 1 1.#INF\n", 3, "finite"),
        arguments(one + "1 1 1e309\n", 3, "too large for double"),
        arguments(one + "1 1 1e-400\n", 3, "too small for double"),
        arguments(one + "1 1 1 2\n", 3, "complex"),
        arguments(one.replace("real", "pattern") + "1 1 5\n", 3, "pattern"),
        arguments(one.replace("real", "complex") + "1 1 1\n", 3, "imaginary part is missing"),
        arguments(one.replace("real", "complex") + "1 1 1 2\n", 3, "real field"),
        arguments(GENERAL + "1 1 2\n1 1 1e308\n1 1 1e308\n", 0, "sum"),
        arguments(array + "2 2\n1 2\n3 4\n", 3, "one value to a line"),
        arguments(GENERAL + "2 2 2000000000\n1 1 1\n", 2, "limit"),
        arguments(GENERAL + "2000000000 2000000000 1\n1 1 1\n", 2, "limit"),
        arguments(array + "100000 100000\n1\n", 2, "limit"),
        arguments(GENERAL + "2 2 999999999\n1 1 1\n", 3, "truncated"),
        arguments(one + "1 1 1e999999999\n", 3, "exponent"),
        arguments(one + "1 1 0." + "1".repeat(Limits.DIGITS), 3, "digits"),
        arguments(one + " ".repeat(2 * Limits.LINE), 3, "line is longer"),
        arguments(G_HB.replace("RUA", "RUE"), 3, "elemental"),
        arguments(G_HB.replace("RUA", "XYZ"), 3, "type such as RUA"),
        arguments(G_HB.replace("(3I1)", "(3A1)"), 4, "Fortran format"),
        arguments(G_HB.replace("135", "024"), 6, "0-based"),
        arguments(G_HB.replace("135", "134"), 6, "cover 3 of the 4"),
        arguments(G_HB.replace("1212", "1213"), 7, "out of range"),
        arguments(G_HB.replace("1212", "12121"), 7, "more row indices"),
        arguments(G_HB.replace("3.0D", "3,0D"), 9, "comma"),
        arguments(G_HB + "1.0\n", 11, "more entries"),
        arguments("MATLAB 5.0 MAT-file, Platform", 0, "truncated"),
        arguments("MATLAB 7.3 MAT-file, Platform", 0, "save('-v7'"),
        arguments("Mat Object: 1 MPI process", 0, "binary:a.petsc"),
        arguments("PK\003\004 indices.npy", 0, "damaged"),
        arguments("<!doctype html>", 0, "web page"),
        arguments("\0\0\0\1\2\3\0\0", 0, "binary"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("badFiles")
  void namesTheFileTheLineAndTheCause(String text, long line, String cause) throws IOException {
    Path file = save(folder, text);
    assertThatThrownBy(() -> MatrixFiles.read(file, REAL))
        .isInstanceOfSatisfying(
            MatrixFormatException.class,
            e -> {
              assertThat(e.reason()).contains(cause).hasSizeLessThan(400);
              assertThat(e.line()).isEqualTo(line);
              assertThat(e.file()).isEqualTo(file.toString());
              assertThat(e.getMessage()).startsWith(e.file()).endsWith(e.reason());
            });
  }

  @Test
  void aSpreadsheetErrorBeforeASeparatorDoesNotMakeItsRowAComment() throws IOException {
    for (String text : List.of("1.5,0\n#DIV/0!,1\n3.5,4\n", "re;im\n#N/A;1\n3.5;4\n")) {
      Path file = save(folder, text);
      assertThatThrownBy(() -> MatrixFiles.readVectors(file, REAL))
          .hasMessageContainingAll("line 2", "spreadsheet");
    }
  }

  @Test
  void refusesShapesThatCannotBeSolved() throws IOException {
    MatrixFile column = MatrixFile.open(save(folder, G_RHS));
    assertThatThrownBy(column::requireSquare).hasMessageContaining("line 2: the matrix is 2 x 1");
    assertThatThrownBy(() -> column.readVectors(REAL, 3, Samples::noWarning))
        .hasMessageContaining("2 entries, but the matrix has 3 rows");
  }

  @Test
  void namesAPathThatIsNoFile() {
    assertThatThrownBy(() -> MatrixFile.open(folder.resolve("a.mtx")))
        .hasMessageEndingWith("a.mtx: no such file");
    assertThatThrownBy(() -> MatrixFile.open(folder)).hasMessageContaining("is a directory");
  }

  @Test
  void staysWithinASmallHeap() throws IOException, InterruptedException {
    List<Path> files = new ArrayList<>();
    for (String text :
        List.of(
            GENERAL + "900000000 900000000 1\n1 1 1\n",
            GENERAL + "9 9 900000\n" + "1 1 1\n".repeat(900_000),
            GENERAL + "9 9 900000000\n1 1 1\n",
            harwellBoeing("RUA 900000000 900000000 900000000", "(3I1) (4I1) (3D7.2)", "", "135"))) {
      files.add(save(folder, text));
    }
    assertThat(String.join("\n", Samples.readInOwnJvm("-Xmx24m", jar -> true, files)))
        .containsSubsequence(
            "needs about 6.7 GB", "-Xmx11g", "needs about", "-Xmx100m", "truncated", "truncated");
  }
}
