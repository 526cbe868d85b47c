package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;

class GeneratedProblemsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "waves:dims=3,m=4,ppw=8 | waves(3, 4, 8)",
        "maxwell:m=3 | maxwell(3, 12)",
        "lattice:dims=3,m=3,E=0.25 | lattice(3, 3, 0.25, 0.01)",
        "diffusion:m=9,contrast=10 | diffusion(2, 9, 10)",
        "vortex:m=5,Re=20 | vortex(5, 20)",
        "stokes:m=4 | stokes(4)"
      })
  void eachIsSolvedWithItsOwnSource(String argument, String name) throws IOException {
    JsonObject json = Invocation.run(folder, "solve " + argument + " --json").json(0);
    assertThat(json.get("matrix").getAsString()).isEqualTo(name);
    assertThat(json.get("rhs").getAsString()).isEqualTo("the problem's own");
  }

  @Test
  void theSourceIsNotTheImageOfOnes() throws IOException {
    Invocation.run(folder, "solve diffusion:dims=1,m=1 --out @x.mtx --json").json(0);
    assertThat(MatrixFiles.readVector(folder.resolve("x.mtx"), DoubleField.get()).toList())
        .containsExactly(0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"stokes:m=3", "maxwell:m=3", "convdiff:m=3"})
  void convertWritesTheSystemThatSolveTakes(String problem) throws IOException {
    Invocation.run(folder, "convert " + problem + " @a.mtx --rhs-out @b.mtx --json").json(0);
    Invocation.run(folder, "solve @a.mtx --rhs @b.mtx --out @read.mtx --json").json(0);
    Invocation.run(folder, "solve " + problem + " --out @generated.mtx --json").json(0);
    assertThat(Invocation.numbers(folder.resolve("read.mtx")))
        .isEqualTo(Invocation.numbers(folder.resolve("generated.mtx")));
  }
}
