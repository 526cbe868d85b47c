package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.io.Samples.COMPLEX;
import static org.mlstab.io.Samples.G_HB;
import static org.mlstab.io.Samples.REAL;
import static org.mlstab.io.Samples.dense;
import static org.mlstab.io.Samples.harwellBoeing;
import static org.mlstab.io.Samples.readQuietly;
import static org.mlstab.io.Samples.rightHandSides;
import static org.mlstab.io.Samples.save;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.sparse.SparseMatrix;

class HarwellBoeingTest {
  @TempDir Path folder;

  @Test
  void readsNumbersThatTouch() throws IOException {
    Path file = save(folder, G_HB);
    assertThat(readQuietly(file)).containsExactly(4.0, 1.0, 2.0, 3.0);
    assertThat(rightHandSides(file)).containsExactly(List.of(6.0, 8.0));
    assertThat(MatrixFile.open(file).comments()).containsExactly("A title");
  }

  @ParameterizedTest
  @CsvSource({
    "(5E10.3),          '   1.5D+02', 150,      0",
    "(5E10.3),          '   1.5-102', 1.5e-102, 0",
    "(5E10.3),          '    -1.5+2', -150,     0",
    "(5E10.3),          '  0.15E 03', 150,      0",
    "'(1P,5E10.3)',     '   1.5E+02', 150,      0",
    "(1P5D10.3),        '       1.5', 0.15,     1",
    "(-2P5F10.3),       '       1.5', 150,      1",
    "(5(1PE10.3)),      '       0.0', 0,        0",
    "(5F10.3),          '      1500', 1.5,      1",
    "'(3(1X,ES9.2E3))', ' 1.50E+002', 150,      0",
    "'(1x, 5g9.2)',     '       1.5', 1.5,      0",
    "(5I10),            '       -15', -15,      0",
    "(5E3.1),           '1.500000e2', 150,      0"
  })
  void followsFortransRules(String format, String field, double value, int warningCount)
      throws IOException {
    Path file =
        save(
            folder, harwellBoeing("RUA 1 1 1 0", "(2I2) (1I2) " + format, "", " 1 2", " 1", field));
    List<String> warnings = new ArrayList<>();
    assertThat(dense(MatrixFile.open(file).read(REAL, warnings::add))).containsExactly(value);
    assertThat(warnings).hasSize(warningCount);
  }

  @ParameterizedTest
  @CsvSource({"csa, 1, 2", "CHA, 1, -2", "CZA, -1, -2", "CUA, 0, 0"})
  void mirrorsComplexValuesSplitOverLines(String type, double re, double im) throws IOException {
    Path file =
        save(
            folder,
            harwellBoeing(type + " 2 2 1", "(3I1) (1I1) (1F3.1)", "", "122", "2", "1.0", "2.0"));
    SparseMatrix<Complex> a = MatrixFiles.read(file, COMPLEX);
    assertThat(a.get(1, 0)).isEqualTo(Complex.ofCartesian(1, 2));
    assertThat(a.get(0, 1)).isEqualTo(Complex.ofCartesian(re, im));
  }

  @Test
  void readsTheNarrowFieldsOfSciPy() throws IOException {
    String values = "  2.5000000000000000E+88-1.5000000000000000E-112";
    Path file =
        save(folder, harwellBoeing("RUA 2 1 2", "(2I1) (2I1) (3E25.16)", "", "13", "12", values));
    assertThat(readQuietly(file)).containsExactly(2.5e88, -1.5e-112);
  }

  @Test
  void readsSparseRightHandSides() throws IOException {
    Path file =
        save(
            folder,
            harwellBoeing(
                "PUA 2 2 2",
                "(3I1) (4I1) (3F3.1)",
                "M 2 3",
                "123",
                "12",
                "124",
                "212",
                "5.06.07.0"));
    assertThat(readQuietly(file)).containsExactly(1.0, 0.0, 0.0, 1.0);
    assertThat(rightHandSides(file)).containsExactly(List.of(0.0, 5.0), List.of(6.0, 7.0));
  }

  @Test
  void skipsGuessesAndSolutionsButNoticesTheirAbsence() throws IOException {
    String text = G_HB.replace("F 1", "FGX 1") + "0.0E+000.0E+00\n";
    Path whole = save(folder, text + "1.0E+002.0E+00\n");
    assertThat(rightHandSides(whole)).containsExactly(List.of(6.0, 8.0));
    assertThatThrownBy(() -> readQuietly(save(folder, text))).hasMessageContaining("truncated");
  }

  @ParameterizedTest
  @CsvSource({"2, '1.2.3.;4.5.6.'", "3, '1.2.;3.4.;5.6.'"})
  void readsSeveralRightHandSidesRunOnOrApart(int lines, String data) throws IOException {
    String text =
        harwellBoeing(
            "PUA 2 2 2", "(3I1) (4I1) (3F2.0)", "F 3", "123", "12", data.replace(';', '\n'));
    assertThat(rightHandSides(save(folder, text.replace("4 1 1 1 1", "4 1 1 0 " + lines))))
        .containsExactly(List.of(1.0, 2.0), List.of(3.0, 4.0), List.of(5.0, 6.0));
  }

  @Test
  void ignoresCardNumbersAndABlankTitle() throws IOException {
    String card = "%-72sCARD%04d";
    String text =
        harwellBoeing(
            "RUA 1 1 1",
            "(9I8) (9I8) (4E18.9)",
            "",
            card.formatted("       1       2", 1),
            card.formatted("       1", 2),
            card.formatted("           1.5E+00", 3));
    assertThat(readQuietly(save(folder, text.replace("A title", "")))).containsExactly(1.5);
  }

  @ParameterizedTest
  @CsvSource({
    "(3F4.1),             ' 1.0 2.0 3.0; 4.0 2.0 3.0',     2, 4, 0",
    "(3F4.1),             ' 1.0     3.0; 4.0',             0, 4, 1",
    "(3F4.1),             ' 1.0 2.0 3.0;    ',             2, 0, 1",
    "'(1X,2(F4.1))',      ' +1.0+2.0;+3.0+4.0',            2, 4, 0",
    "'(1X,2(F4.1))',      ' +1.0+2.0; +3.0+4.0',           2, 4, 0",
    "'(SP,3E7.1)',        '+.1E+01+.2E+01+.3E+01;+.4E+01', 2, 4, 0"
  })
  void readsCardsAsFortranDoes(
      String format, String cards, double second, double last, int warningCount)
      throws IOException {
    String text =
        harwellBoeing(
            "RUA 4 1 4",
            "(4I2) (6I1) " + format,
            "",
            " 1 5 7 7",
            "123499",
            cards.replace(';', '\n'));
    List<String> warnings = new ArrayList<>();
    assertThat(dense(MatrixFile.open(save(folder, text)).read(REAL, warnings::add)))
        .containsExactly(1.0, second, 3.0, last);
    assertThat(warnings).hasSize(warningCount);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rhsrd case1    r             3             1             3;(2F3.1);6.00.0;8.0",
        "rhsrs          r 3             1             2;(2I1) (2I1) (2F3.1);13;13;6.08.0"
      })
  void readsARutherfordBoeingFileOfRightHandSides(String text) throws IOException {
    Path file = save(folder, "A title\n" + text.replace(';', '\n') + "\n");
    assertThat(MatrixFiles.readVector(file, REAL).toList()).containsExactly(6.0, 0.0, 8.0);
  }

  @Test
  void refusesTheFileCutAtAnyByte() throws IOException {
    for (int length = 0; length < G_HB.length() - 1; length++) {
      Path file = save(folder, G_HB.substring(0, length));
      assertThatThrownBy(
              () -> {
                readQuietly(file);
                rightHandSides(file);
              },
              "cut at %s",
              length)
          .isInstanceOf(MatrixFormatException.class);
    }
  }
}
