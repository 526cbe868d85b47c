package org.mlstab.bench.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import org.mlstab.algebra.Field;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.complex.ComplexField;
import org.mlstab.io.MatrixFile;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Times reading, from the file to the assembled matrix. */
@Command(name = "read", description = "Megabytes of Matrix Market text read per second, in double.")
public final class ReadBenchmark implements Callable<Integer> {
  @Mixin private Data data = new Data();
  @Mixin private Timing timing = new Timing();

  @Parameters(paramLabel = "MATRIX", description = "Names of public matrices.")
  private List<String> names = List.of("utm5940", "memplus", "raefsky2", "spe9_06", "floquet2534");

  @Override
  public Integer call() throws IOException {
    System.out.println(Machine.describe() + "\n");
    Table table = new Table("Matrix", "Text, MB", "Plain, MB/s", "Gzipped, MB/s");
    for (String name : names) {
      Path packed = data.matrix(name);
      Path plain = Files.createTempFile(name, ".mtx");
      try (InputStream in = new GZIPInputStream(Files.newInputStream(packed));
          OutputStream out = Files.newOutputStream(plain)) {
        double megabytes = 1e-6 * in.transferTo(out);
        Field<?> field =
            MatrixFile.open(plain).isComplex() ? ComplexField.get() : DoubleField.get();
        List<Timing.Timed<Integer>> best =
            timing.bestInTurn(List.of(() -> read(plain, field), () -> read(packed, field)));
        table.row(
            name, megabytes, megabytes / best.get(0).seconds(), megabytes / best.get(1).seconds());
      } finally {
        Files.delete(plain);
      }
    }
    table.print();
    return 0;
  }

  private static int read(Path file, Field<?> field) {
    try {
      return MatrixFiles.read(file, field).entries();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
