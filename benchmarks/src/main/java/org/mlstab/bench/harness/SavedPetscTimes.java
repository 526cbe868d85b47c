package org.mlstab.bench.harness;

import com.google.common.base.Joiner;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Properties;

/** The latest measurement of each job by each build of PETSc, as {@link Petsc#build} names it. */
public final class SavedPetscTimes {
  private static final String BY = " by ";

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

  public Optional<Measurement> get(String build, String job) {
    return parse(job + BY + build);
  }

  /** Returns the fastest by any build, which may order a race but must never be reported. */
  public Measurement byAnyBuild(String job) {
    return saved.stringPropertyNames().stream()
        .filter(key -> key.startsWith(job + BY))
        .flatMap(key -> parse(key).stream())
        .reduce(Measurement.NONE, Measurement::orFaster);
  }

  private Optional<Measurement> parse(String key) {
    return Optional.ofNullable(saved.getProperty(key))
        .map(text -> text.split("\t", -1))
        .map(
            w ->
                new Measurement(
                    w[0],
                    Double.parseDouble(w[1]),
                    Long.parseLong(w[2]),
                    Double.parseDouble(w[3])));
  }

  public void put(String build, String job, Measurement m) throws IOException {
    saved.setProperty(
        job + BY + build,
        Joiner.on('\t').join(m.method(), m.seconds(), m.products(), m.residual()));
    try (Writer writer = Files.newBufferedWriter(file)) {
      saved.store(writer, "method, seconds, products, residual");
    }
  }
}
