package org.mlstab.bench.harness;

import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;

/** PETSc's latest measurement of each system, so that tuning our side need not wait for it. */
public final class SavedPetscTimes {
  private final Path file;
  private final Properties saved = new Properties();

  public SavedPetscTimes(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      try (Reader reader = Files.newBufferedReader(file)) {
        saved.load(reader);
      }
    }
  }

  public Optional<Measurement> get(String system) {
    return Optional.ofNullable(saved.getProperty(system))
        .map(text -> text.split(" ", -1))
        .map(
            w ->
                new Measurement(
                    w[0],
                    Double.parseDouble(w[1]),
                    Long.parseLong(w[2]),
                    Double.parseDouble(w[3])));
  }

  public void put(String system, Measurement m) throws IOException {
    saved.setProperty(
        system, m.method() + " " + m.seconds() + " " + m.products() + " " + m.residual());
    try (Writer writer = Files.newBufferedWriter(file)) {
      saved.store(writer, "method, seconds, products, residual");
    }
  }
}
