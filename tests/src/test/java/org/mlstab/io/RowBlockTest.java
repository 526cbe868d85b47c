package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.io.Samples.COMPLEX;
import static org.mlstab.io.Samples.dense;
import static org.mlstab.io.Samples.save;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.decimal.BigDecimalField;

class RowBlockTest {
  @TempDir Path folder;

  /** Few entries at random places give every case: one triangle, both, and pairs in some blocks. */
  @ParameterizedTest
  @EnumSource(Symmetry.class)
  void blocksAgreeWithTheWhole(Symmetry symmetry) throws IOException {
    Random random = new Random(7);
    for (int trial = 0; trial < 40; trial++) {
      int n = 2 + random.nextInt(5);
      int count = random.nextInt(8);
      StringBuilder text =
          new StringBuilder(
              "%%MatrixMarket matrix coordinate complex "
                  + symmetry
                  + "\n"
                  + n
                  + " "
                  + n
                  + " "
                  + count);
      for (int k = 0; k < count; k++) {
        text.append(
            "\n"
                + (1 + random.nextInt(n))
                + " "
                + (1 + random.nextInt(n))
                + " "
                + random.nextInt(3)
                + " "
                + random.nextInt(2));
      }
      MatrixFile file = MatrixFile.open(save(folder, text.toString()));
      List<String> expectedWarnings = new ArrayList<>();
      List<Complex> whole = dense(file.read(COMPLEX, expectedWarnings::add));
      int cut = random.nextInt(n + 1);
      for (int[] block : new int[][] {{0, cut}, {cut, n}}) {
        List<String> warnings = new ArrayList<>();
        assertThat(dense(file.readRows(COMPLEX, block[0], block[1], warnings::add)))
            .as("%s", text)
            .isEqualTo(whole.subList(block[0] * n, block[1] * n));
        assertThat(warnings).isEqualTo(expectedWarnings);
      }
    }
  }

  /** A pattern in decimal needs no object per entry, so the bytes counted are those of storage. */
  @Test
  void aBlockAllocatesOnlyItsShare() throws IOException {
    int n = 100_000;
    StringBuilder text =
        new StringBuilder(
            "%%MatrixMarket matrix coordinate pattern symmetric\n" + n + " " + n + " " + (n - 1));
    IntStream.range(1, n).forEach(i -> text.append('\n').append(i + 1).append(' ').append(i));
    MatrixFile file = MatrixFile.open(save(folder, text.toString()));
    Field<BigDecimal> field = BigDecimalField.of(20).withKernels(Kernels.REFERENCE);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    file.readRows(field, 0, 2, Samples::noWarning);
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(file.readRows(field, 500, 600, Samples::noWarning).entries()).isEqualTo(200);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4L * n);
  }
}
