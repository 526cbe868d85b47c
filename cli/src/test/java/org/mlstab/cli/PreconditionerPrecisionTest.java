package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreconditionerPrecisionTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "convdiff:m=5 --precond ilu0, single, single",
    "helmholtz:m=12, single, single",
    "helmholtz:m=12 --precond multigrid, single, single",
    "helmholtz:m=8 --precond lu, half, half",
    "convdiff:m=5 --precond lu, double, double",
    "convdiff:m=4 --precision decimal:30 --precond ilut, double, double",
    "convdiff:m=4 --precond ilu0 --rounding zero, single, single/toward-zero"
  })
  void thePrecisionIsObeyedAndTheToleranceStillMet(String system, String precision, String shown)
      throws IOException {
    JsonObject json =
        Invocation.run(
                folder, "solve " + system + " --tol 1e-12 --json --precond-precision " + precision)
            .json(0);
    assertThat(json.get("status").getAsString()).isEqualTo("converged");
    assertThat(json.getAsJsonArray("attempts"))
        .isNotEmpty()
        .allSatisfy(
            attempt ->
                assertThat(attempt.getAsJsonObject().get("description").getAsString())
                    .contains("in " + shown));
  }

  @Test
  void anUnknownPrecisionIsNamed() {
    assertThat(Invocation.run(folder, "solve convdiff:m=4 --precond-precision float").err())
        .contains("--precond-precision must be one of");
  }
}
