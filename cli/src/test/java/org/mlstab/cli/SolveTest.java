package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.cli.Invocation.assertHolds;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSystem() throws IOException {
    Files.writeString(folder.resolve("g.mtx"), Invocation.G);
  }

  private Invocation run(String line) {
    return Invocation.run(folder, line);
  }

  @Test
  void jsonKeepsTheContract() throws IOException {
    Invocation run =
        run(
            "solve convdiff:m=5 --method third -n 3 --precond ilu0 --kernels scalar --json --history @h.csv");
    JsonObject json = run.json(0);
    assertThat(run.err()).isEmpty();
    assertThat(
            Stream.of(
                    "status",
                    "method",
                    "n",
                    "precision",
                    "preconditioner",
                    "kernels",
                    "threads",
                    "rhs")
                .map(key -> json.get(key).getAsString()))
        .containsExactly("converged", "third", "3", "double", "ilu0", "scalar", "1", "A*1");
    for (String key :
        List.of(
            "iterations",
            "products",
            "residual",
            "recurrenceResidual",
            "readSeconds",
            "setupSeconds",
            "solveSeconds")) {
      assertThat(json.getAsJsonPrimitive(key).isNumber()).as(key).isTrue();
      assertThat(json.get(key).getAsDouble()).as(key).isPositive();
    }
    assertThat(Files.readAllLines(folder.resolve("h.csv")))
        .startsWith("iteration,products,residual", "0,0,1.0000000000000000e+00")
        .hasSize(json.get("iterations").getAsInt() + 2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "double",
        "double-double",
        "decimal:30",
        "rational",
        "half",
        "bfloat16",
        "single",
        "binary:20"
      })
  void everyPrecisionSolvesRealAndComplexSystems(String precision) throws IOException {
    Files.writeString(folder.resolve("z.txt"), "6 12\n8 16\n");
    String solve = "solve @g.mtx --json --out @x.mtx --precision " + precision;
    assertThat(run(solve).json(0).get("precision").getAsString()).isEqualTo(precision);
    assertHolds(folder.resolve("x.mtx"), 1, 1);
    assertThat(run(solve + " --rhs @z.txt").json(0).get("complex").getAsBoolean()).isTrue();
    assertHolds(folder.resolve("x.mtx"), 1, 2, 2, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--x0", "--shadows", "--precond-matrix"})
  void anyComplexInputMakesTheSolveComplex(String option) throws IOException {
    Files.writeString(
        folder.resolve("z.mtx"),
        "%%MatrixMarket matrix array complex general\n2 2\n4 1\n2 0\n1 0\n3 1\n");
    run("solve @g.mtx --json --out @x.mtx " + option + " @z.mtx").json(0);
    assertHolds(folder.resolve("x.mtx"), 1, 0, 1, 0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--method first",
        "--method ml-bicg",
        "--method bicgstab",
        "--method gmres",
        "--method fom",
        "--shadows signs",
        "--shadows images",
        "--sweep chain",
        "--seed 7",
        "--kappa 1",
        "--as-published",
        "--precond ilut",
        "--precond none",
        "--precond jacobi",
        "--atol 1e-2",
        "--tol 1e-3",
        "--precond-matrix convdiff:m=6,peclet=0"
      })
  void eachOptionReachesTheSolver(String option) throws IOException {
    String solve = "solve convdiff:m=6,peclet=3 -n 2 --json";
    assertThat(run(solve + " " + option).json(0).get("residual"))
        .isNotEqualTo(run(solve).json(0).get("residual"));
  }

  @Test
  void takesTheFirstColumnBesideTheMatrixAndSaysSo() throws IOException {
    Files.writeString(
        folder.resolve("g_b.mtx"), "%%MatrixMarket matrix array real general\n2 2\n6\n8\n5\n5\n");
    assertThat(run("solve @g.mtx --out @x.mtx").out())
        .contains("g_b.mtx, column 1 of 2", "converged");
    assertHolds(folder.resolve("x.mtx"), 1, 2);
    run("solve @g.mtx --out @g_b.mtx").assertRefused("would replace the input");
  }

  @Test
  void decimalsAreReadExactlyUnlessRoundedToDouble() throws IOException {
    Files.writeString(
        folder.resolve("a.mtx"), "%%MatrixMarket matrix array real general\n1 1\n0.1\n");
    Files.writeString(folder.resolve("b.txt"), "1\n");
    String solve =
        "solve @a.mtx --rhs @b.txt --precision decimal:50 --tol 1e-45 --json --out @x.mtx";
    run(solve).json(0);
    assertThat(Invocation.numbers(folder.resolve("x.mtx")).get(0)).isEqualByComparingTo("10");
    run(solve + " --round-to-double").json(0);
    assertThat(Invocation.numbers(folder.resolve("x.mtx")).get(0).toString())
        .startsWith("9.99999999999999944488848768742176");
  }

  @Test
  void residualsBelowTheRangeOfDoubleAreNumbersAndCanBePlotted() throws Exception {
    String solve =
        "solve convdiff:m=3,peclet=0.3 --precision decimal:400 --tol 1e-350 --refine-in double --json --plot @p.";
    JsonObject json = run(solve + "svg").json(0);
    assertThat(json.get("residual").getAsBigDecimal())
        .isPositive()
        .isLessThan(new BigDecimal("1e-350"));
    assertThat(json.get("attempts").toString()).contains("corrections in double");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("p.svg").toFile())
                .getDocumentElement()
                .getTextContent())
        .containsPattern("from \\S+e-35\\d to");
    run(solve + "png").json(0);
    assertThat(ImageIO.read(folder.resolve("p.png").toFile()).getWidth()).isGreaterThan(500);
  }

  @Test
  void aRecurrenceThatOverflowsStillGivesNumbers() throws IOException {
    JsonObject json =
        run("solve helmholtz:m=12,kh=1.5,damping=0 --precision half --precond none --as-published --tol 1e-3 --max-iterations 300 --json")
            .json(1);
    assertThat(json.get("recurrenceResidual").getAsDouble()).isFinite();
    assertThat(json.get("residual").getAsDouble()).isFinite();
  }

  @Test
  void aFailureWritesXAndSaysWhatToTry() throws IOException {
    Invocation run = run("solve convdiff:m=5 --max-iterations 2 --json --out @x.mtx");
    assertThat(run.json(1).get("status").getAsString()).isEqualTo("limit");
    assertThat(run.err()).contains("--max-iterations");
    assertThat(Invocation.numbers(folder.resolve("x.mtx"))).hasSize(125);
    assertThat(run("solve convdiff:m=5 --max-seconds 0 --json").json(1).get("status").getAsString())
        .isEqualTo("limit");
  }

  @Test
  void autoListsWhatItTriedAndAFixedChoiceIsRefused() throws IOException {
    Files.writeString(
        folder.resolve("p.mtx"),
        "%%MatrixMarket matrix array real general\n3 3\n1\n1\n0\n1\n1\n1\n0\n1\n1\n");
    assertThat(run("solve @p.mtx --json").json(0).getAsJsonArray("attempts").get(0).toString())
        .contains("not-built", "row 2");
    run("solve @p.mtx --precond ilu0").assertRefused("--precond auto");
  }

  @Test
  void repeatsGiveTheBitsOfOneRunUnderStochasticRoundingToo() throws IOException {
    String solve = "solve convdiff:m=4,peclet=0.3 --precision single --json --rounding ";
    JsonObject once = run(solve + "stochastic").json(0);
    assertThat(run(solve + "stochastic --repeat 4").json(0).get("residual"))
        .isEqualTo(once.get("residual"));
    assertThat(run(solve + "zero").json(0).get("residual")).isNotEqualTo(once.get("residual"));
  }

  @Test
  void exactNumbersThatOutgrowTheirLimitEndTheSolve() throws IOException {
    Invocation run =
        run("solve convdiff:m=3,peclet=0.3 --precision rational:20 --precond none --json");
    assertThat(run.json(1).get("status").getAsString()).isEqualTo("limit");
    assertThat(run.err()).contains("20 digits", "rational:LIMIT");
  }

  @Test
  void noOptionIsAdvisedForAnEmptyRow() throws IOException {
    Files.writeString(
        folder.resolve("s.mtx"), "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 1 1\n");
    Files.writeString(folder.resolve("b.txt"), "1\n1\n");
    Invocation run = run("solve @s.mtx --rhs @b.txt");
    assertThat(run.out()).contains("row 2");
    assertThat(run.err()).contains("singular").doesNotContain("--");
  }

  @Test
  void anInterruptedSolveIsReportedAndSaved() throws IOException {
    Path x = folder.resolve("x.mtx");
    Invocation run =
        Invocation.run(
            StandardCharsets.UTF_8,
            terminal -> terminal.interruption().request(),
            "solve",
            "convdiff:m=5",
            "--json",
            "--out",
            x.toString());
    assertThat(run.json(1).get("status").getAsString()).isEqualTo("cancelled");
    assertThat(x).exists();
  }
}
