package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.cli.Invocation.assertHolds;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mlstab.support.Mpirun;

/** The commands other than solve. */
class CommandsTest {
  @TempDir Path folder;

  @BeforeEach
  void writeSystem() throws IOException {
    Files.writeString(folder.resolve("g.mtx"), Invocation.G);
    Files.writeString(
        folder.resolve("g_b.mtx"), "%%MatrixMarket matrix array real general\n2 2\n6\n8\n5\n5\n");
  }

  private Invocation run(String line) {
    return Invocation.run(folder, line);
  }

  private static List<String> each(JsonObject json, String list, String key) {
    return json.getAsJsonArray(list).asList().stream()
        .map(e -> e.getAsJsonObject().get(key).getAsString())
        .toList();
  }

  @Test
  void convertMirrorsSumsAndKeepsComments() throws IOException {
    Files.writeString(
        folder.resolve("s.mtx"),
        "%%MatrixMarket matrix coordinate real symmetric\n% credit\n2 2 3\n1 1 0.1\n1 1 0.2\n2 1 5\n");
    assertThat(run("convert @s.mtx @t.mtx --precision decimal:20").code()).isZero();
    assertThat(Files.readAllLines(folder.resolve("t.mtx")))
        .containsExactly(
            "%%MatrixMarket matrix coordinate real general",
            "% credit", "2 2 3", "1 1 0.3", "1 2 5", "2 1 5");
  }

  @Test
  void sequenceTakesEveryColumnAndGoesOnAfterABadFile() throws IOException {
    Invocation run =
        run(
            "sequence @g.mtx @missing.mtx @g.mtx --json --out @x.mtx --history @h.csv --plot @p.svg");
    assertThat(each(run.json(2), "systems", "status"))
        .containsExactly("converged", "converged", "failed", "converged", "converged");
    assertThat(run.err()).contains("missing.mtx");
    assertHolds(folder.resolve("x.mtx"), 1, 2, 1, 1, 0, 0, 1, 2, 1, 1);
    assertThat(Files.readString(folder.resolve("h.csv"))).contains(",5\n").doesNotContain(",3\n");
  }

  @Test
  void convertRefusesANameThatPromisesAnotherFormat() {
    for (String name : List.of("t.rb", "t.RUA.gz", "t.tar.gz")) {
      run("convert @g.mtx @" + name).assertRefused("end it in .mtx");
      assertThat(folder.resolve(name)).doesNotExist();
    }
  }

  @Test
  void sequencePassesOverRightHandSidesThatAWildcardMatched() throws IOException {
    Invocation run = run("sequence @g.mtx @g_b.mtx --json");
    assertThat(each(run.json(0), "systems", "rhsColumn")).containsExactly("1", "2");
    assertThat(run.err()).contains("1 right-hand side file");
    Files.writeString(folder.resolve("b.txt"), "6\n8\n");
    run("sequence @g.mtx @g_b.mtx --rhs @b.txt --out @g_b.mtx").assertRefused("replace the input");
  }

  @Test
  void systemsWithoutAnAnswerKeepTheMembersThatScriptsRead() throws IOException {
    String outgrown = " convdiff:m=3,peclet=0.3 --precision rational:20 --precond none --json";
    JsonObject sequence = run("sequence @missing.mtx" + outgrown).json(2);
    assertThat(each(sequence, "systems", "status")).containsExactly("failed", "limit");
    JsonObject unread = sequence.getAsJsonArray("systems").get(0).getAsJsonObject();
    for (JsonObject system : List.of(unread, run("solve" + outgrown).json(1))) {
      assertThat(system.keySet())
          .contains("method", "n", "iterations", "products", "residual", "solveSeconds");
    }
  }

  @Test
  void sequenceIsComplexIfAnyMatrixIsAndWritesAFileForEachSystem() throws IOException {
    JsonObject json = run("sequence @g.mtx helmholtz:m=2 --json --repeat 2 --out @x%d.mtx").json(0);
    assertThat(each(json, "systems", "complex")).containsExactly("true", "true", "true");
    assertHolds(folder.resolve("x1.mtx"), 1, 0, 2, 0);
    assertHolds(folder.resolve("x3.mtx"), 1, 0, 1, 0, 1, 0, 1, 0);
  }

  @Test
  void sequenceOptionsReachTheSolver() throws IOException {
    String sequence = "sequence convdiff:m=6 convdiff:m=6 convdiff:m=6 -n 4 --json ";
    assertThat(each(run(sequence + "--adapt off").json(0), "systems", "n")).containsOnly("4");
    assertThat(each(run(sequence + "--adapt paper --n-step 3").json(0), "systems", "n"))
        .containsAnyOf("1", "7");
    assertThat(each(run(sequence + "--warm-start").json(0), "systems", "iterations"))
        .endsWith("0", "0");
    assertThat(run(sequence + "--reuse-precond").out()).contains("from an earlier matrix");
    assertThat(each(run(sequence + "--max-iterations 1").json(1), "systems", "status"))
        .containsExactly("limit", "limit", "limit");
  }

  @Test
  void sequenceGoesOnFromItsOwnAnswers() throws IOException {
    assertThat(run("sequence @g.mtx --out @x.mtx").code()).isZero();
    assertThat(each(run("sequence @g.mtx --x0 @x.mtx --json").json(0), "systems", "iterations"))
        .containsExactly("0", "0");
    run("sequence @g.mtx @g.mtx --x0 @x.mtx").assertRefused("--x0 has 2 columns for 4 systems");
  }

  @Test
  void sequencePadsNumbersAndKnowsARightHandSideByAnyPath() throws IOException {
    assertThat(run("sequence @./g.mtx @g_b.mtx --out @x%03d.mtx").code()).isZero();
    Invocation.assertHolds(folder.resolve("x001.mtx"), 1, 2);
  }

  @Test
  void rhsOptionTakesTheRightHandSideInsideAFile() throws IOException {
    Files.writeString(
        folder.resolve("h.rua"),
        """
        %-72s%-8s
        %14d%14d%14d%14d%14d
        RUA           %14d%14d%14d%14d
        %-16s%-16s%-20s%-20s
        F             %14d%14d
         1 2 3
         1 2
         1.0 1.0
         6.0 8.0
        """
            .formatted(
                "identity",
                "I",
                4,
                1,
                1,
                1,
                1,
                2,
                2,
                2,
                0,
                "(3I2)",
                "(2I2)",
                "(2F4.1)",
                "(2F4.1)",
                1,
                0));
    assertThat(run("solve @g.mtx --rhs @h.rua --out @x.mtx").code()).isZero();
    Invocation.assertHolds(folder.resolve("x.mtx"), 1, 2);
  }

  @Test
  void anAbsoluteToleranceIsReported() throws IOException {
    assertThat(run("solve @g.mtx --atol 0.5").out()).contains("or 5.00e-01 for ||b - A x||");
    assertThat(run("solve @g.mtx --atol 0.5 --json").json(0).get("absoluteTolerance").getAsDouble())
        .isEqualTo(0.5);
  }

  @Test
  void aWholeNumberThatOverflowsIsQuotedOnce() throws IOException {
    Files.writeString(folder.resolve("w.mtx"), Invocation.G.replace("1 1 4", "1 1 -316220"));
    run("solve @w.mtx --precision half").assertRefused("'-316220' is too large for half");
  }

  @Test
  void aRunThatExhaustsTheHeapEndsNeitherASequenceNorAStudy() throws IOException {
    JsonObject sequence = inSmallHeap("sequence convdiff:m=4 convdiff:m=100 convdiff:m=4").json(2);
    assertThat(each(sequence, "systems", "status"))
        .containsExactly("converged", "failed", "converged");
    JsonObject study =
        inSmallHeap(
                "study convdiff:m=20 --method first -n 2,800 --shadows signs --repeat 1 --reference none")
            .json(0);
    assertThat(each(study, "runs", "status")).containsExactly("converged", "failed", "converged");
    assertThat(each(study, "runs", "reason").get(1)).contains("-Xmx");
  }

  private static Invocation inSmallHeap(String line) {
    String[] words = (line + " --json").split(" ");
    Mpirun.Result job = Mpirun.runAlone(Mpirun.java(Main.class, List.of("-Xmx32m"), words));
    return new Invocation(job.exitCode(), job.out(), job.err());
  }

  @Test
  void studyShowsFailuresAndEscapesNamesAndComments() throws IOException {
    String name = "<img&\"src=x>.mtx";
    Files.writeString(
        folder.resolve(name),
        Invocation.G.replace("general\n", "general\n%</pre><script>alert(1)</script>\n")
            .replace("1 1 4", "1 1 4e9"));
    JsonObject json =
        run("study @"
                + name
                + " --method second -n 1..2 --precision half,double,rational --repeat 1 --json --report @r.html --csv @r.csv --plot @p.svg --plot-convergence @c.svg")
            .json(0);
    assertThat(each(json, "runs", "status"))
        .hasSize(9)
        .startsWith("failed", "failed", "failed")
        .endsWith("converged");
    assertThat(Files.readAllLines(folder.resolve("r.csv"))).hasSize(10);
    assertThat(Files.readString(folder.resolve("r.html")))
        .contains(
            "&lt;img&amp;&quot;src=x&gt;.mtx",
            "&lt;script&gt;",
            "class=\"failed\"",
            "E(n) against n",
            "Time against n",
            "BiCGStab")
        .doesNotContain("<script", "<img", "href=\"http", "NaN");
    assertThat(Files.readString(folder.resolve("p.svg")))
        .contains("&lt;img")
        .doesNotContain("<img");
    assertThat(Files.readString(folder.resolve("c.svg")))
        .contains("second, n = 2", "bicgstab", "relative residual");
  }

  @Test
  void demoSolvesThreeSystemsByBothMethodsAndOneWithNoOptions() {
    Invocation demo = run("demo");
    assertThat(demo.code()).isZero();
    assertThat(demo.out().lines().filter(line -> line.matches(" *\\S*BiCGStab +converged .*")))
        .map(line -> line.strip().substring(0, line.strip().indexOf(' ')))
        .containsExactly(
            "BiCGStab",
            "ML(4)BiCGStab",
            "BiCGStab",
            "ML(8)BiCGStab",
            "BiCGStab",
            "ML(8)BiCGStab",
            "ML(4)BiCGStab");
    assertThat(demo.out()).contains("mlstab solve waves:m=150\n", "tried lu");
    String damped = "helmholtz:m=100,kh=0.3,damping=0.05";
    String atEqualKappa =
        run("solve " + damped + " --precond ilu0 --kappa 0.7 --tol 1e-10 --method bicgstab").out();
    String products = atEqualKappa.replaceAll("(?s).* and (\\d+) products.*", "$1");
    assertThat(demo.out()).containsPattern("(?m)^ *BiCGStab +converged +" + products + " ");
  }
}
