package org.mlstab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.assertj.core.data.Offset;
import org.mlstab.cli.output.Terminal;

/** One command line run in this JVM, and what it printed. */
record Invocation(int code, String out, String err) {
  /** G = [4 1; 2 3], which takes (1, 2) to (6, 8). */
  static final String G =
      "%%MatrixMarket matrix coordinate real general\n2 2 4\n1 1 4\n1 2 1\n2 1 2\n2 2 3\n";

  /** Runs the words of a line, in which each {@code @} stands for the folder and a slash. */
  static Invocation run(Path folder, String line) {
    return run(
        StandardCharsets.UTF_8,
        terminal -> {},
        Arrays.stream(line.split(" "))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new));
  }

  static Invocation run(Charset charset, Consumer<Terminal> before, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Terminal terminal = new Terminal(new PrintStream(out), new PrintStream(err), charset, false);
    before.accept(terminal);
    return new Invocation(Main.run(terminal, args), out.toString(charset), err.toString(charset));
  }

  /** Returns the numbers of a Matrix Market array. */
  static List<BigDecimal> numbers(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.startsWith("%"))
        .skip(1)
        .flatMap(line -> Arrays.stream(line.split(" ")))
        .map(BigDecimal::new)
        .toList();
  }

  static void assertHolds(Path file, double... expected) throws IOException {
    assertThat(numbers(file).stream().mapToDouble(BigDecimal::doubleValue).toArray())
        .containsExactly(expected, Offset.offset(1e-6));
  }

  /** Checks the exit code, and that standard output is one strict JSON object. */
  JsonObject json(int expectedCode) throws IOException {
    assertThat(code).as(err).isEqualTo(expectedCode);
    JsonReader reader = new JsonReader(new StringReader(out));
    reader.setStrictness(Strictness.STRICT);
    JsonObject object = JsonParser.parseReader(reader).getAsJsonObject();
    assertThat(reader.peek()).isEqualTo(JsonToken.END_DOCUMENT);
    return object;
  }

  void assertRefused(String cause) {
    assertThat(err).contains(cause).doesNotContain("Exception", "\tat ");
    assertThat(code).isEqualTo(2);
    assertThat(out).isEmpty();
  }
}
