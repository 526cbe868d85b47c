package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.io.Samples.COMPLEX;
import static org.mlstab.io.Samples.rightHandSides;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.support.SharedData;

/** Files from public collections, against their listed shapes and checksums. */
class PublicFilesTest {
  @Test
  void everyFileGivesItsListedResult() throws IOException {
    List<String> rows = Files.readAllLines(SharedData.path("formats/EXPECTED.tsv"));
    assertThat(rows).hasSizeGreaterThan(70);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t", -1);
      Path file = SharedData.path("formats/" + cells[0]);
      if (cells[6].startsWith("elemental")) {
        assertThatThrownBy(() -> MatrixFile.open(file)).hasMessageContaining("elemental");
      } else if (cells[6].contains("1E310")) {
        assertThatThrownBy(() -> MatrixFiles.read(file, COMPLEX)).hasMessageContaining("line 4");
        assertThat(
                MatrixFiles.read(file, ComplexExtension.of(BigDecimalField.of(20)))
                    .get(0, 0)
                    .real())
            .isEqualByComparingTo("1e310");
      } else {
        check(file, cells);
      }
    }
  }

  @Test
  void readsTheSparseRightHandSidesOfMahindas() throws IOException {
    List<List<Double>> columns = rightHandSides(SharedData.path("formats/hrb_jl/mahindas.rua"));
    assertThat(columns).hasSize(55);
    assertThat(columns.stream().flatMap(List::stream).filter(v -> v != 0)).hasSize(162);
  }

  private static void check(Path file, String[] cells) throws IOException {
    List<String> warnings = new ArrayList<>();
    SparseMatrix<Complex> a = MatrixFile.open(file).read(COMPLEX, warnings::add);
    Complex sum = Complex.ZERO;
    int nonzeros = 0;
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        sum = sum.add(a.valueAt(p).multiply(i + 1 + 2.0 * (a.columnAt(p) + 1)));
        nonzeros += COMPLEX.isZero(a.valueAt(p)) ? 0 : 1;
      }
    }
    assertThat(a.rows() + " " + a.columns() + " " + nonzeros)
        .as(cells[0])
        .isEqualTo(String.join(" ", cells[1], cells[2], cells[3]));
    Complex expected =
        Complex.ofCartesian(Double.parseDouble(cells[4]), Double.parseDouble(cells[5]));
    assertThat(sum.subtract(expected).abs())
        .as(cells[0])
        .isLessThanOrEqualTo(1e-10 * expected.abs());
    assertThat(warnings.toString().contains("both triangles"))
        .as(cells[0])
        .isEqualTo(cells[6].contains("both triangles"));
  }
}
