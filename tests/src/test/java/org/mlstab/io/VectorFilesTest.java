package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.io.Samples.COMPLEX;
import static org.mlstab.io.Samples.REAL;
import static org.mlstab.io.Samples.bytes;
import static org.mlstab.io.Samples.gzip;
import static org.mlstab.io.Samples.save;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "6;0;8",
        "# saved by NumPy;6;0;8",
        "6 0 8",
        "6 0;0 0;8 0",
        "%%MatrixMarket matrix array real general;1 3;6;0;8",
        "%%MatrixMarket matrix array integer general;3 1;6 0;8",
        "%%MatrixMarket matrix coordinate real general;3 1 3;3 1 5;1 1 6;3 1 3",
        "%%MatrixMarket vector array real general;3;6;0;8",
        "%%MatrixMarket vector array real general;3 1;6;0;8",
        "%%MatrixMarket vector coordinate real;3 2;1 6;3 8"
      })
  void readsEveryFormOfAVector(String text) throws IOException {
    Path file = save(folder, text.replace(';', '\n'));
    assertThat(MatrixFiles.readVector(file, REAL).toList()).containsExactly(6.0, 0.0, 8.0);
    assertThat(
            MatrixFile.open(file).readVectorRows(REAL, 3, 1, 3, Samples::noWarning).get(0).toList())
        .containsExactly(0.0, 8.0);
  }

  @Test
  void aChangeToAVectorThatWasReadIsKept() throws IOException {
    Path file = save(folder, "%%MatrixMarket matrix array real general\n2 2\n1\n2\n3\n4\n");
    var vectors = MatrixFiles.readVectors(file, REAL);
    vectors.get(1).set(0, 9.0);
    assertThat(vectors.get(1).toList()).containsExactly(9.0, 4.0);
  }

  @Test
  void twoColumnsAreComplex() throws IOException {
    MatrixFile file = MatrixFile.open(save(folder, "1 -2\n3 4\n"));
    assertThat(file.isComplex()).isTrue();
    assertThat(file.readVectors(COMPLEX, 2, Samples::noWarning).get(0).toList())
        .containsExactly(Complex.ofCartesian(1, -2), Complex.ofCartesian(3, 4));
  }

  @Test
  void warnsThatRowNumbersAreDropped() throws IOException {
    List<String> warnings = new ArrayList<>();
    MatrixFile.open(save(folder, "1 0.5\n2 0.7\n3 0.1\n")).readVectors(REAL, 3, warnings::add);
    assertThat(warnings).singleElement().asString().contains("numbers the rows");
  }

  @Test
  void refusesARaggedColumn() {
    assertThatThrownBy(() -> MatrixFile.open(save(folder, "1\n2 3\n")))
        .hasMessageContaining("line 2");
  }

  @ParameterizedTest
  @CsvSource({
    "a.mtx, a_b.mtx",
    "a.mtx.gz, a_b.mtx.gz",
    "a.mtx.gz, a_rhs1.mtx",
    "a.1.rua, a.1_b.mtx.gz",
    "a, a_b.txt",
    "A.MTX.GZ, A_b.MTX.gz"
  })
  void findsTheRightHandSideBesideAMatrix(String matrix, String vector) throws IOException {
    Files.createFile(folder.resolve("aa_b.mtx"));
    assertThat(MatrixFiles.rightHandSideBeside(folder.resolve(matrix))).isEmpty();
    Path file = Files.createFile(folder.resolve(vector));
    assertThat(MatrixFiles.rightHandSideBeside(folder.resolve(matrix))).contains(file);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void readsAPipeTwice() throws Exception {
    Path pipe = folder.resolve("pipe");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    Path data = save(folder, gzip(bytes("0.5\n".repeat(50_000))));
    Process feeder = new ProcessBuilder("cp", data.toString(), pipe.toString()).start();
    MatrixFile file = MatrixFile.open(pipe);
    for (int pass = 0; pass < 2; pass++) {
      assertThat(file.readVectors(REAL, 50_000, Samples::noWarning).get(0).toList())
          .containsOnly(0.5);
    }
    assertThat(feeder.waitFor()).isZero();
  }
}
