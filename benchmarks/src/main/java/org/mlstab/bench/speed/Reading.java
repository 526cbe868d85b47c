package org.mlstab.bench.speed;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import org.mlstab.algebra.Field;
import org.mlstab.bench.harness.Checkout;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.complex.ComplexField;
import org.mlstab.io.MatrixFile;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The rate from Matrix Market text in the page cache to an assembled matrix, on a warm JVM. */
@Command(name = "reading", description = "Measures how fast Matrix Market files are read.")
public final class Reading implements Callable<Integer> {
  @Parameters(paramLabel = "MATRIX", description = "Names in the data folder.")
  private List<String> names = List.of("spe9_06", "raefsky2", "floquet2534", "memplus", "utm5940");

  @Mixin private Data data = new Data();
  @Mixin private Timing timing = new Timing();

  @Override
  public Integer call() throws IOException {
    Table table =
        new Table("Matrix", "Entries", "Text, MB", "Plain, MB/s", "Gzipped, MB/s of text");
    Path text = Files.createTempFile(Checkout.output(), "reading", ".mtx");
    try {
      for (String name : names) {
        Path gzipped = data.matrix(name);
        try (InputStream in = new GZIPInputStream(Files.newInputStream(gzipped))) {
          Files.copy(in, text, StandardCopyOption.REPLACE_EXISTING);
        }
        Field<?> field = MatrixFile.open(text).isComplex() ? ComplexField.get() : DoubleField.get();
        List<Timed<Integer>> runs =
            timing.bestInTurn(List.of(() -> entries(text, field), () -> entries(gzipped, field)));
        double megabytes = Files.size(text) / 1e6;
        table.row(
            name,
            runs.get(0).result(),
            megabytes,
            megabytes / runs.get(0).seconds(),
            megabytes / runs.get(1).seconds());
      }
    } finally {
      Files.delete(text);
    }
    System.out.println(Machine.describe() + "\n");
    table.print();
    return 0;
  }

  private static int entries(Path file, Field<?> field) {
    try {
      return MatrixFiles.read(file, field).entries();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
