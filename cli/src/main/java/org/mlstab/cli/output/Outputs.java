package org.mlstab.cli.output;

import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.chart.Figure;
import org.mlstab.cli.chart.Pictures;
import org.mlstab.cli.command.Failures;
import org.mlstab.io.OutputFile;
import org.mlstab.io.internal.OutputFormat;
import org.mlstab.sparse.SparseMatrix;

/** The files that a job will write, each checked before the work starts. */
public final class Outputs {
  private final List<Path> inputs;
  private final boolean json;
  private final Consumer<String> warnings;
  private final Map<String, OutputFile> files = new HashMap<>();

  /** Produces the text of a file. */
  public interface Text {
    void writeTo(Appendable out) throws IOException;
  }

  /** Starts with no outputs; standard output is not available if JSON goes there. */
  public Outputs(List<Path> inputs, boolean json, Consumer<String> warnings) {
    this.warnings = warnings;
    this.inputs = inputs;
    this.json = json;
  }

  /** Checks and adds the file that an option names, if it was given. */
  public Outputs add(String option, @Nullable String name) {
    if (name != null) {
      Refusal.unless(!name.isEmpty(), option + " needs a file name");
      OutputFile file = Failures.refusing(() -> OutputFile.of(Path.of(name), inputs));
      Refusal.unless(
          files.values().stream().noneMatch(file::collidesWith),
          option + " " + name + ": another output goes to the same file");
      Refusal.unless(
          !json || !file.isStandardOutput(), option + " cannot share standard output with --json");
      files.put(name, file);
    }
    return this;
  }

  /** As {@link #add}, for a picture. */
  public Outputs addPicture(String option, @Nullable String name) {
    Refusal.unless(
        name == null || hasSuffix(name, ".png") || hasSuffix(name, ".svg"),
        option + " " + name + ": the name must end in .png or .svg");
    return addWithCharts(option, name);
  }

  /** As {@link #add}, for a file that holds charts. */
  public Outputs addWithCharts(String option, @Nullable String name) {
    add(option, name);
    Optional<String> obstacle = name == null ? Optional.empty() : Pictures.obstacle();
    if (obstacle.isPresent()) {
      throw new Refusal(
          option
              + " needs a Java that can draw text; install fontconfig and a font such as DejaVu ("
              + obstacle.get()
              + ")");
    }
    return this;
  }

  /** Returns whether a file goes to standard output, so that the summary must not. */
  boolean usesStandardOutput() {
    return files.values().stream().anyMatch(OutputFile::isStandardOutput);
  }

  public void write(String name, OutputFile.Body body) {
    OutputFile file = requireNonNull(files.get(name));
    try {
      file.write(body);
    } catch (IOException e) {
      throw new Refusal(String.valueOf(e.getMessage()), e);
    } catch (IllegalArgumentException e) {
      throw new Refusal("cannot write " + name + ": " + e.getMessage(), e);
    }
  }

  /** Writes solutions, in the format that the name's extension asks for. */
  public <T> void writeVectors(String name, List<Vector<T>> columns) {

    write(name, out -> OutputFormat.of(name).writeVectors("x", columns, out, warningsAbout(name)));
  }

  public <T> void writeRightHandSides(String name, List<Vector<T>> columns) {
    write(name, out -> OutputFormat.of(name).writeVectors("b", columns, out, warningsAbout(name)));
  }

  public void writeMatrix(
      String name, SparseMatrix<?> matrix, boolean dense, List<String> comments) {
    write(
        name,
        out ->
            OutputFormat.of(name).writeMatrix(matrix, dense, comments, out, warningsAbout(name)));
  }

  private Consumer<String> warningsAbout(String name) {
    return text -> warnings.accept(name + ": " + text);
  }

  public void writeText(String name, Text text) {
    write(
        name,
        out -> {
          Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          text.writeTo(writer);
          writer.flush();
        });
  }

  public void writePicture(String name, List<Figure> figures) {
    write(
        name,
        hasSuffix(name, ".svg")
            ? out -> Pictures.writeSvg(figures, out)
            : out -> Pictures.writePng(figures, out));
  }

  private static boolean hasSuffix(String name, String suffix) {
    return name.toLowerCase(Locale.ROOT).endsWith(suffix);
  }
}
