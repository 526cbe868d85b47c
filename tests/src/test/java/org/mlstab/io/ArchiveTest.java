package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.io.Samples.G;
import static org.mlstab.io.Samples.G_RHS;
import static org.mlstab.io.Samples.bytes;
import static org.mlstab.io.Samples.gzip;
import static org.mlstab.io.Samples.harwellBoeing;
import static org.mlstab.io.Samples.readQuietly;
import static org.mlstab.io.Samples.rightHandSides;
import static org.mlstab.io.Samples.save;
import static org.mlstab.io.Samples.tar;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"g/", "./g/", "", "download/"})
  void takesTheMatrixAndItsRightHandSide(String prefix) throws IOException {
    Path file =
        save(
            folder,
            gzip(
                tar(
                    prefix + "._g.mtx",
                    "\0\5",
                    prefix + "g_x.mtx",
                    "junk",
                    prefix + "g_b.mtx",
                    G_RHS,
                    prefix + "g.txt",
                    "notes",
                    prefix + "g.mtx",
                    G)));
    assertThat(readQuietly(file)).containsExactly(4.0, 1.0, 2.0, 3.0);
    assertThat(rightHandSides(file)).containsExactly(List.of(6.0, 8.0));
  }

  @Test
  void aRealMatrixMayHaveAComplexRightHandSide() throws IOException {
    String matrix = harwellBoeing("RUA 1 1 1", "(2I1) (1I1) (1F3.1)", "", "12", "1", "2.0");
    String vector = "%%MatrixMarket matrix array complex general\n1 1\n1 2\n";
    MatrixFile file =
        MatrixFile.open(save(folder, tar("a_b/a_b.rb", matrix, "a_b/a_b_b.mtx", vector)));
    assertThat(file.isComplex()).isFalse();
    assertThat(file.rightHandSides().orElseThrow().isComplex()).isTrue();
  }

  @Test
  void namesTheMemberAtFault() throws IOException {
    Path file = save(folder, gzip(tar("g/g.mtx", G.replace("2.0", "2,0"))));
    assertThatThrownBy(() -> readQuietly(file)).hasMessageContaining("(g/g.mtx), line 5");
    assertThatThrownBy(() -> readQuietly(save(folder, tar("g/g.mtx", G, "g/g_b.mtx", "junk"))))
        .hasMessageContaining("(g/g_b.mtx), line 1");
  }

  @Test
  void doesNotGuessAmongMatrices() {
    assertThatThrownBy(() -> readQuietly(save(folder, tar("a.mtx", G, "b.mtx", G))))
        .hasMessageContaining("several matrices ('a, b')");
    assertThatThrownBy(() -> readQuietly(save(folder, tar("a.txt", "notes"))))
        .hasMessageContaining("holds no");
  }

  @Test
  void refusesEveryTruncation() throws IOException {
    byte[] plain = tar("g/g.mtx", G, "g/g_b.mtx", G_RHS);
    List<byte[]> cuts = new ArrayList<>();
    for (int length = 512; length <= 2048; length += 64) {
      cuts.add(Arrays.copyOf(plain, length));
    }
    for (byte[] whole : List.of(gzip(plain), gzip(bytes(G)))) {
      IntStream.range(2, whole.length).forEach(length -> cuts.add(Arrays.copyOf(whole, length)));
    }
    for (byte[] cut : cuts) {
      assertThatThrownBy(() -> readQuietly(save(folder, cut)), "%s bytes", cut.length)
          .isInstanceOf(MatrixFormatException.class)
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void refusesAWrongChecksum() throws IOException {
    byte[] packed = gzip(bytes(G));
    packed[packed.length - 6] ^= 1;
    assertThatThrownBy(() -> readQuietly(save(folder, packed))).hasMessageContaining("damaged");
  }
}
