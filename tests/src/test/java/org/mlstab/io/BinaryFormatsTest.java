package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.io.Samples.COMPLEX;
import static org.mlstab.io.Samples.G;
import static org.mlstab.io.Samples.G_RHS;
import static org.mlstab.io.Samples.REAL;
import static org.mlstab.io.Samples.bytes;
import static org.mlstab.io.Samples.dense;
import static org.mlstab.io.Samples.gzip;
import static org.mlstab.io.Samples.readQuietly;
import static org.mlstab.io.Samples.rightHandSides;
import static org.mlstab.io.Samples.save;
import static org.mlstab.io.Samples.tar;
import static org.mlstab.io.Samples.written;
import static org.mlstab.io.Samples.zip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.Field;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.BinaryFloatField;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Files that SciPy, Octave and PETSc wrote; resources/formats/make.py has their system. */
class BinaryFormatsTest {
  private static final List<Double> A =
      List.of(4.0, 1.0, 0.0, 0.0, 2.0, 5.0, 0.0, 0.1, 0.0, -1.0, 6.0, 0.0, 7.0, 0.0, 3.0, 8.0);
  private static final List<Double> B = List.of(1.0, -2.0, 0.1, 4.0);
  private static final List<Complex> COMPLEX_A =
      IntStream.range(0, 16)
          .mapToObj(k -> Complex.ofCartesian(A.get(k), A.get(k % 4 * 4 + k / 4)))
          .toList();
  private static final List<Complex> COMPLEX_B =
      B.stream().map(re -> Complex.ofCartesian(re, 2)).toList();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "_csr.npz, false",
    "_csc.npz, false",
    "_coo.npz, false",
    "_dia.npz, false",
    "_bsr.npz, false",
    "_bsr_fortran.npz, false",
    "_dense.npy, false",
    "_fortran_big.npy, false",
    "_octave.txt, false",
    "_savez.npz, true",
    "_scipy.mat, true",
    "_octave6.mat, true",
    "_octave7.mat, true",
    ".petsc, true",
    "64.petsc, true"
  })
  void readsTheSystemWhateverTheFileIsCalled(String suffix, boolean hasB) throws IOException {
    List<String> warnings = new ArrayList<>();
    MatrixFile real = MatrixFile.open(save(folder, written("real" + suffix)));
    MatrixFile complex = MatrixFile.open(save(folder, gzip(written("complex" + suffix))));
    assertThat(List.of(real.isComplex(), complex.isComplex())).containsExactly(false, true);
    assertThat(dense(real.read(REAL, warnings::add))).isEqualTo(A);
    assertThat(dense(real.readRows(REAL, 1, 3, warnings::add))).isEqualTo(A.subList(4, 12));
    assertThat(dense(complex.read(COMPLEX, warnings::add))).isEqualTo(COMPLEX_A);
    assertThat(warnings).allMatch(text -> text.contains("indices from 1, in a matrix of order 4"));
    assertThatThrownBy(() -> complex.read(REAL, warnings::add)).hasMessageContaining("real field");
    assertThat(real.rightHandSides().isPresent()).isEqualTo(hasB);
    if (hasB) {
      assertThat(first(real.rightHandSides().orElseThrow(), REAL, 4)).isEqualTo(B);
      assertThat(first(complex.rightHandSides().orElseThrow(), COMPLEX, 4)).isEqualTo(COMPLEX_B);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"_savetxt.txt", "_petsc.txt"})
  void readsPrintedVectors(String suffix) throws IOException {
    assertThat(MatrixFiles.readVector(save(folder, written("real" + suffix)), REAL).toList())
        .isEqualTo(B);
    assertThat(MatrixFiles.readVector(save(folder, written("complex" + suffix)), COMPLEX).toList())
        .isEqualTo(COMPLEX_B);
  }

  @Test
  void readsEveryTypeOfNumberExactly() throws IOException {
    Path file = save(folder, written("types.npz"));
    for (String type : List.of("i1", "i2", "i4", "u4", "u8", "f2", "f4", "c8")) {
      assertThat(first(MatrixFile.open(file, type), REAL, 3)).containsExactly(1.0, 0.0, 100.0);
    }
    assertThat(first(MatrixFile.open(file, "flags"), REAL, 2)).containsExactly(1.0, 0.0);
    assertThat(first(MatrixFile.open(file, "half"), REAL, 2)).containsExactly(-0x1p-24, 65504.0);
    BigDecimalField wide = BigDecimalField.of(60);
    assertThat(first(MatrixFile.open(file, "long"), wide, 2).get(0))
        .isEqualByComparingTo("9007199254740993");
    assertThat(first(MatrixFile.open(file, "long").roundedToDouble(), wide, 2).get(0))
        .isEqualByComparingTo("9007199254740992");
    assertThat(first(MatrixFile.open(file, "ulong"), wide, 1).get(0))
        .isEqualByComparingTo("18446744073709551615");
    assertThat(MatrixFiles.read(save(folder, written("real.petsc")), wide).get(1, 3))
        .isEqualByComparingTo("0.1000000000000000055511151231257827021181583404541015625");
    assertThatThrownBy(() -> first(MatrixFile.open(file, "long"), BinaryFloatField.half(), 2))
        .hasMessageContaining("too large");
    assertThatThrownBy(() -> MatrixFile.open(file, "extended"))
        .hasMessageContaining("astype(float)");
  }

  @Test
  void neverLoadsAPickle() throws IOException {
    Path file = save(folder, written("pickle.npz"));
    assertThatThrownBy(() -> MatrixFile.open(file)).hasMessageContainingAll("pickled", "save_npz");
    assertThat(first(MatrixFile.open(file, "b"), REAL, 4)).isEqualTo(B);
  }

  @Test
  void listsTheCandidatesAndTakesTheOneNamed() throws IOException {
    Path file = save(folder, written("several.mat"));
    assertThatThrownBy(() -> MatrixFile.open(file))
        .hasMessageContainingAll("K (4 x 4), M (4 x 4)", file + ":K");
    assertThatThrownBy(() -> MatrixFile.open(file, "k"))
        .hasMessageContainingAll("no 'k'", "g (1 x 4)");
    MatrixFile k = MatrixFile.open(file, "K");
    assertThat(dense(k.read(REAL, Samples::noWarning))).isEqualTo(A);
    assertThatThrownBy(() -> first(k.rightHandSides().orElseThrow(), REAL, 4))
        .hasMessageContaining("f (1 x 4), g (1 x 4)");
    assertThat(first(MatrixFile.open(file, "f"), REAL, 4)).isEqualTo(B);
    MatrixFile nested = MatrixFile.open(save(folder, written("real_octave7.mat")), "Problem.aux.M");
    assertThat(nested.read(REAL, Samples::noWarning).get(3, 0)).isEqualTo(14.0);
  }

  @Test
  void readsZipAndXz() throws IOException {
    Path zip =
        save(
            folder,
            zip(
                Map.of(
                    "README.txt", bytes("Notes"), "g.mtx", bytes(G), "g_b.txt", bytes("6\n8\n"))));
    assertThat(readQuietly(zip)).containsExactly(4.0, 1.0, 2.0, 3.0);
    assertThat(rightHandSides(zip)).containsExactly(List.of(6.0, 8.0));
    Path two = save(folder, zip(Map.of("d/a.npz", written("real_csr.npz"), "d/g.mtx", bytes(G))));
    assertThatThrownBy(() -> MatrixFile.open(two)).hasMessageContaining("name one");
    assertThat(dense(MatrixFile.open(two, "a.npz").read(REAL, Samples::noWarning))).isEqualTo(A);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new XZOutputStream(packed, new LZMA2Options(0))) {
      out.write(tar("g/g.mtx", G, "g/g_b.mtx", G_RHS));
    }
    assertThat(rightHandSides(save(folder, packed.toByteArray())))
        .containsExactly(List.of(6.0, 8.0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"real_csr.npz", "real_csc.npz", "real_octave7.mat"})
  void aFlippedBitNeverChangesAFileWithChecksums(String name) throws IOException {
    byte[] whole = written(name);
    for (int at = 128; at < whole.length; at += 5) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 4;
      try {
        assertThat(readQuietly(save(folder, damaged))).as("byte %s", at).isEqualTo(A);
      } catch (MatrixFormatException e) {
        assertThat(e.reason()).doesNotContain("Exception");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "real_dense.npy",
        "real_coo.npz",
        "real_octave7.mat",
        "real_scipy.mat",
        "real64.petsc"
      })
  void refusesATruncatedFile(String name) throws IOException {
    byte[] whole = written(name);
    for (int lost : new int[] {1, 8, 33, whole.length / 2 + 1}) {
      Path file = save(folder, Arrays.copyOf(whole, whole.length - lost));
      assertThatThrownBy(() -> readQuietly(file)).hasMessageContaining("truncated");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.npz", "a.mat", "A.MAT.gz"})
  void readsBackWhatItWrites(String name) throws IOException {
    Path file = folder.resolve(name);
    MatrixFiles.write(file, MatrixFiles.read(save(folder, written("complex.petsc")), COMPLEX));
    assertThat(dense(MatrixFiles.read(file, COMPLEX))).isEqualTo(COMPLEX_A);
    MatrixFiles.write(file, REAL.space(4).vector(B::get));
    assertThat(MatrixFiles.readVector(file, REAL).toList()).isEqualTo(B);
  }

  @Test
  void writesTheBytesThatNumpyWrites() throws IOException {
    Path file = folder.resolve("a.npy");
    MatrixFiles.write(file, REAL.space(4).vector(B::get));
    assertThat(file).hasBinaryContent(written("real_b.npy"));
  }

  private static <T> List<T> first(MatrixFile file, Field<T> field, int length) throws IOException {
    return file.readVectors(field, length, Samples::noWarning).get(0).toList();
  }
}
