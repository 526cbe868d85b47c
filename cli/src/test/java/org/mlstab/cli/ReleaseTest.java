package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.mlstab.algebra.Field;
import org.mlstab.cli.options.Precision;
import org.mlstab.io.MatrixFiles;

/**
 * What release 0.1.0 did, and every later one must do. Its own jars made the records, so mend the
 * code when a case fails, and never the record.
 */
class ReleaseTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/release/as-published.tsv", delimiter = '\t')
  void publishedIteratesKeepTheirBits(String options, int steps, String residuals, String x)
      throws IOException {
    String line = "solve " + options + " --as-published --out @x.mtx --history @h.csv --json";
    JsonObject json = Invocation.run(folder, line).json(0);
    assertThat(json.get("iterations").getAsInt()).as(options).isEqualTo(steps);
    Stream<String> history = lines("h.csv").skip(1).map(row -> row.split(",", -1)[2]);
    assertThat(digest(history)).as("the residuals of " + options).isEqualTo(residuals);
    Stream<String> answer = lines("x.mtx").filter(row -> !row.startsWith("%"));
    assertThat(digest(answer)).as("x of " + options).isEqualTo(x);
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/release/flags.tsv", delimiter = '\t')
  void everyFlagRemains(String command, String flags) {
    String help = Invocation.run(folder, command + " --help").out();
    assertThat(flags.split(" ", -1))
        .allSatisfy(
            flag ->
                assertThat(help).containsPattern("(?m)^ {2,6}(\\S+, )*" + flag + "[=, \\[\\n]"));
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/release/json-keys.tsv", delimiter = '\t')
  void everyJsonMemberRemains(String line, String members) throws IOException {
    Set<String> found = new HashSet<>();
    collectMembers(Invocation.run(folder, line).json(0), "", found);
    assertThat(found).contains(members.split(" ", -1));
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/release/written.tsv", delimiter = '\t')
  void itsFilesReadBackExactly(String file, String precision, String values) throws IOException {
    Field<?> field = Precision.parse("--precision", precision).field(file.contains("complex"));
    assertThat(exactParts(Path.of("src/test/resources/release/written", file), field))
        .usingElementComparator(BigDecimal::compareTo)
        .containsExactlyElementsOf(Stream.of(values.split(" ", -1)).map(BigDecimal::new).toList());
  }

  private static <T> List<BigDecimal> exactParts(Path file, Field<T> field) throws IOException {
    List<BigDecimal> parts = new ArrayList<>();
    for (T value : MatrixFiles.readVector(file, field).toList()) {
      parts.add(new BigDecimal(field.formatExactly(field.realPart(value))));
      if (field.isComplex()) {
        parts.add(new BigDecimal(field.formatExactly(field.imaginaryPart(value))));
      }
    }
    return parts;
  }

  private static void collectMembers(JsonElement json, String prefix, Set<String> found) {
    if (json.isJsonArray()) {
      json.getAsJsonArray().forEach(element -> collectMembers(element, prefix, found));
    } else if (json.isJsonObject()) {
      for (String name : json.getAsJsonObject().keySet()) {
        found.add(prefix + name);
        collectMembers(json.getAsJsonObject().get(name), prefix + name + ".", found);
      }
    }
  }

  private Stream<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream();
  }

  private static String digest(Stream<String> lines) {
    String text = lines.collect(Collectors.joining("\n"));
    return Hashing.sha256().hashString(text, StandardCharsets.UTF_8).toString().substring(0, 16);
  }
}
