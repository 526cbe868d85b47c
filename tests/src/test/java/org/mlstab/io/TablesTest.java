package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.io.Samples.COMPLEX;
import static org.mlstab.io.Samples.REAL;
import static org.mlstab.io.Samples.dense;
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
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;

/** Text with no banner. In the samples, a slash stands for a line break. */
class TablesTest {
  @TempDir Path folder;
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      0 1.5/1 -2/2 30                                  | numbers the rows
      1.000e+00 1.5/2.000e+00 -2/3.000e+00 30          | numbers the rows
      ,0/0,1.5/1,-2/2,30                               | numbers the rows
      "","x"/"1",1.5/"2",-2/"3",30                     | numbers the rows
      1 1 1.5/2 1 -2/3 1 30                            | one vector
      "1.5"/"-2"/"30"                                  |
      Load case 1//b (N)/1.5,/-2,/,/30,                |
      1.5,-2,30                                        |
      [1.5; -2; 30]                                    |
      b = [/1.5/-2/30/];                               |
      [ 1.5 -2./ 30. ]                                 | line after line
      1.5D+00 1*-2.0 3.0E+001                          |
      "1,5"/"-2"/"30"                                  | decimal commas
      n;b/1;1,5/2;-2/3;30                              | decimal commas
      Vec Object: 2 MPI processes/  type: mpi/Process [0]/1.5/-2./Process [1]/30. | 6 digits
      """)
  void readsARealVector(String text, String warning) throws IOException {
    assertThat(read(text, REAL, 3, TextColumns.AUTO)).containsExactly(List.of(1.5, -2.0, 30.0));
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).anyMatch(given -> given.contains(warning));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(1+2j)/(-3-1j)/0.5j", "(1e+0+2e+0j)/(-3+-1j)/(0+5e-1j)", "1 + 2i/-3 - 1i/0 + 0.5i",
            "1+2i/-3-i/0.5i",
        "(1,2)/( -3.0 , -1.0 )/(0,.5)", "\"(1,2)\"/\"-3-1i\"/\"0 + 0.5i\"", "1+2i,-3-1i,0+0.5i",
            "(1,2) (-3,-1)/(0,.5)",
        "[1.+2.j -3. -1.j 0. +0.5j]", "1 + 2im/-3 - 1im/0 + 0.5im", "re,im/1,2/-3,-1/0,.5",
            "0 1 2 /1 -3 -1/2 0 .5"
      })
  void readsAComplexVector(String text) throws IOException {
    assertThat(read(text, COMPLEX, 3, TextColumns.AUTO))
        .containsExactly(
            List.of(
                Complex.ofCartesian(1, 2),
                Complex.ofCartesian(-3, -1),
                Complex.ofCartesian(0, 0.5)));
  }

  @Test
  void readsThreeColumnsAsThreeVectorsEvenIfTheyCouldBeTriplets() throws IOException {
    assertThat(read("4 1 2/5 2 7", REAL, 2, TextColumns.AUTO))
        .containsExactly(List.of(4.0, 5.0), List.of(1.0, 2.0), List.of(2.0, 7.0));
    assertThat(warnings).isEmpty();
  }

  @Test
  void readsFortransWrappedAndRepeatedValues() throws IOException {
    assertThat(read("1.0 2*0.5/7.0", REAL, 4, TextColumns.AUTO))
        .containsExactly(List.of(1.0, 0.5, 0.5, 7.0));
  }

  @Test
  void theCallerSettlesTwoColumns() throws IOException {
    assertThat(MatrixFile.open(file("5 6/7 8")).hasAmbiguousColumns()).isTrue();
    assertThat(MatrixFile.open(file("real imag/5 6/7 8")).hasAmbiguousColumns()).isFalse();
    assertThat(read("1,6/2,8", REAL, 2, TextColumns.SEPARATE))
        .containsExactly(List.of(1.0, 2.0), List.of(6.0, 8.0));
    assertThat(read("1 6 3/2 8 4", REAL, 2, TextColumns.INDEXED))
        .containsExactly(List.of(6.0, 8.0), List.of(3.0, 4.0));
    assertThat(read("1 6/2 8", COMPLEX, 2, TextColumns.COMPLEX).get(0))
        .containsExactly(Complex.ofCartesian(1, 6), Complex.ofCartesian(2, 8));
    assertThat(warnings).isEmpty();
    assertThatThrownBy(() -> read("2 6/1 8", REAL, 2, TextColumns.INDEXED))
        .hasMessageContaining("count the rows");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
      6,5/8,25          | may separate two numbers
      1,234.5/2,345.5   | may separate two numbers
      6,5/8             | decimal comma
      "1,234"/"2,345"   | group thousands
      "1,5"/"2.345"     | group thousands
      "1 234"/"5"       | one number
      1.5,,2/3.5,,4     | empty
      1.5,/,2.5         | empty
      (1,2/(3,4)        | not closed
      (1,2,3)/(3,4)     | one complex number
      (1.5)/2           | minus sign
      nan/1             | finite
      b/1/#NUM!         | spreadsheet
      0/6.0/8.0         | header=False
      """)
  void namesWhatIsAmbiguousOrWrong(String text, String cause) {
    assertThatThrownBy(() -> read(text, COMPLEX, 2, TextColumns.AUTO)).hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 1 4/2 1 2/1 2 1/2 2 3 | 1",
        "row,col,value/0,0,4/1,0,2/0,1,1/1,1,3 | 0",
        "row col re im/2 2 3 0/2 1 2 0/1 2 1 0/1 1 4 0 | 1",
        "1+0i,1+0i,4+0i/2+0i,1+0i,2+0i/1+0i,2+0i,1+0i/2+0i,2+0i,3+0i | 1"
      })
  void readsTripletsAndSaysHow(String text, int base) throws IOException {
    assertThat(dense(MatrixFile.open(file(text)).read(REAL, warnings::add)))
        .containsExactly(4.0, 1.0, 2.0, 3.0);
    assertThat(warnings)
        .singleElement()
        .asString()
        .endsWith("indices from " + base + ", in a matrix of order 2");
  }

  private Path file(String text) throws IOException {
    return save(folder, text.replace('/', '\n') + "\n");
  }

  private <T> List<List<T>> read(String text, Field<T> field, int length, TextColumns columns)
      throws IOException {
    return MatrixFile.open(file(text))
        .asVectors(length, columns)
        .readVectors(field, length, warnings::add)
        .stream()
        .map(Vector::toList)
        .toList();
  }
}
