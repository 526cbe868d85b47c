package org.mlstab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.io.Samples.GENERAL;
import static org.mlstab.io.Samples.bytes;
import static org.mlstab.io.Samples.gzip;
import static org.mlstab.io.Samples.readInOwnJvm;
import static org.mlstab.io.Samples.save;
import static org.mlstab.io.Samples.written;
import static org.mlstab.io.Samples.zip;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads in a JVM of its own, with a small heap or without the optional libraries. */
class LimitedJvmTest {
  @TempDir Path folder;

  @Test
  void refusesFilesThatDeclareOrInflateToAHugeSize() throws Exception {
    byte[] rows = npy("<i4", "900000001,", 0);
    byte[] none = npy("<i4", "0,", 0);
    byte[] shape = join(npy(">i4", "2,", 0), integers(900_000_000, 900_000_000));
    byte[] format = join(npy("|S3", "", 0), bytes("csr"));
    byte[] mat = bytes("%-124s\1\0MI".formatted("MATLAB 5.0 MAT-file"));
    // A sparse array whose row indices take 1.6 GB, and a dense one of 16,000 x 16,000.
    byte[] sparse =
        integers(14, 2_000_000_000, 6, 8, 5, 400_000_000, 5, 8, 9, 9, 1, 0, 5, 1_600_000_000);
    byte[] dense =
        integers(14, 2_048_000_048, 6, 8, 6, 0, 5, 8, 16_000, 16_000, 1, 0, 9, 2_048_000_000);
    List<byte[]> files =
        List.of(
            inflating(npy("<f8", "30000, 30000", 0), "\0", 7_200),
            zip(Map.of("A.npy", npy("<f8", "30000, 30000", 1 << 20))),
            zip(
                Map.of(
                    "indptr.npy",
                    rows,
                    "indices.npy",
                    none,
                    "data.npy",
                    none,
                    "shape.npy",
                    shape,
                    "format.npy",
                    format)),
            inflating(integers(1_211_216, 9, 9, 900_000_000), "\0", 10_800),
            join(mat, compressed(sparse)),
            join(mat, compressed(dense)),
            inflating(bytes("0\n"), "999999*0\n", 2_000),
            npy("<f8", "3000000000, 3000000000", 0),
            integers(1_211_216, 9, 9, 900_000_000));
    List<String> said = run("-Xmx256m", jar -> true, files);
    assertThat(said).hasSize(9);
    assertThat(said.subList(0, 7))
        .allMatch(line -> line.contains("needs about") && line.contains("-Xmx"));
    assertThat(said.get(7)).contains("limit");
    assertThat(said.get(8)).contains("truncated");
  }

  @Test
  void anUnsortedDenseRowTakesNoMoreThanTheStatedBytes() throws Exception {
    int count = 1_500_000; // 48 MB at 32 bytes each.
    StringBuilder text = new StringBuilder(GENERAL + "1 " + count + " " + count + "\n");
    for (int j = count; j > 0; j--) {
      text.append("1 ").append(j).append(" 1\n");
    }
    assertThat(run("-Xmx60m", jar -> true, List.of(bytes(text.toString()))))
        .containsExactly(count + " entries");
  }

  @Test
  void namesTheOptionalLibraryThatAFileNeeds() throws Exception {
    byte[] xz = {(byte) 0xfd, '7', 'z', 'X', 'Z', 0};
    List<String> said =
        run(
            "-Xmx64m",
            jar -> !jar.matches(".*(mfl-core|xz)-[\\d.]+jar"),
            List.of(written("real_scipy.mat"), xz, written("real_csr.npz")));
    assertThat(said.get(0)).contains("us.hebi.matlab.mat:mfl-core");
    assertThat(said.get(1)).contains("org.tukaani:xz");
    assertThat(said.get(2)).isEqualTo("10 entries");
  }

  private List<String> run(String heap, Predicate<String> jars, List<byte[]> files)
      throws Exception {
    List<Path> paths = new ArrayList<>();
    for (byte[] file : files) {
      paths.add(save(folder, file));
    }
    // From JDK 24 the JVM itself warns that the MATLAB library uses sun.misc.Unsafe.
    return readInOwnJvm(heap, jars, paths).stream()
        .filter(line -> !line.startsWith("WARNING: "))
        .toList();
  }

  private static byte[] npy(String type, String shape, int zeros) {
    String header =
        "{'descr': '%s', 'fortran_order': False, 'shape': (%s), }\n".formatted(type, shape);
    String start = "\223NUMPY\1\0" + (char) header.length() + "\0" + header;
    return join(start.getBytes(StandardCharsets.ISO_8859_1), new byte[zeros]);
  }

  /** Returns a gzip file of the start and so many megabytes of filling. */
  private static byte[] inflating(byte[] start, String filling, int megabytes) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(gzip(start));
    byte[] member = gzip(bytes(filling.repeat(1_000_000 / filling.length())));
    for (int k = 0; k < megabytes; k++) {
      file.write(member);
    }
    return file.toByteArray();
  }

  private static byte[] compressed(byte[] variable) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      out.write(join(variable, new byte[1 << 20]));
    }
    return join(integers(15, packed.size()), packed.toByteArray());
  }

  private static byte[] integers(int... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * numbers.length);
    bytes.asIntBuffer().put(numbers);
    return bytes.array();
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }
}
