package org.mlstab.cli.command;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.cli.ExitCode;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.input.InputFile;
import org.mlstab.cli.input.Inputs;
import org.mlstab.cli.input.LoadedSystem;
import org.mlstab.cli.input.MatrixSource;
import org.mlstab.cli.input.Placement;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.ValueText;
import org.mlstab.cli.output.Json;
import org.mlstab.cli.output.Outputs;
import org.mlstab.cli.output.Terminal;
import org.mlstab.sparse.SparseMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "Rewrites a matrix in another format, with triangles mirrored and repeated entries summed.")
public final class ConvertCommand extends Subcommand {
  private static final Pattern OTHER_FORMAT =
      Pattern.compile("(?i)\\.(rb|hb|[rcip][suhzr]a|petsc|h5|csv|tar|tgz|zip|bz2|xz)(\\.gz)?$");

  @Parameters(index = "0", paramLabel = "IN", description = MatrixSource.HELP)
  String in = "";

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description =
          "The file to write: .npz (SciPy), .npy (dense), .mat, or else Matrix Market. A name that ends in .gz is compressed.")
  String out = "";

  @Option(
      names = "--precision",
      paramLabel = "P",
      order = 1,
      description = "Round to one of " + Precision.CHOICES + ". Default: double.")
  String precision = "double";

  @Option(names = "--round-to-double", order = 2, description = "Round to double first.")
  boolean roundToDouble;

  @Option(
      names = "--array",
      order = 3,
      description = "Write a dense array in place of coordinates.")
  boolean array;

  @Option(
      names = "--rhs-out",
      paramLabel = "FILE",
      order = 4,
      description =
          "Also write the right-hand sides that are inside IN, or the b that solve takes for a generated problem.")
  @Nullable String rhsOut;

  @Option(
      names = "--json",
      order = 5,
      description = "Print one JSON object on standard output, and nothing else there.")
  boolean json;

  @Override
  int run(Terminal terminal, Placement placement) {
    Precision target = Precision.parse("--precision", precision);
    Refusal.unless(
        !OTHER_FORMAT.matcher(out).find(),
        "convert does not write the format that the name "
            + out
            + " promises; end it in .mtx, .mtx.gz, .npz, .npy or .mat");
    terminal.progress().begin("reading " + in);
    MatrixSource source = MatrixSource.open(in, roundToDouble, terminal::warn);
    Optional<InputFile> inside =
        source instanceof InputFile file ? file.rightHandSidesInside() : Optional.empty();
    Refusal.unless(
        rhsOut == null || inside.isPresent() || !(source instanceof InputFile),
        in + " holds no right-hand side for --rhs-out");
    Outputs outputs =
        new Outputs(source.path().stream().toList(), json, terminal::warn)
            .add("OUT", out)
            .add("--rhs-out", rhsOut);
    heapEstimate =
        2
            * source.expectedEntries()
            * (target.bytes() * (source.isComplex() ? 2 : 1) + 2 * Integer.BYTES);

    int rows = source instanceof InputFile file ? file.rowCount() : source.order();
    Field<?> field = target.field(source.isComplex());
    SparseMatrix<?> matrix;
    Runnable writeRhs = () -> {};
    if (rhsOut != null && inside.isEmpty()) {
      LoadedSystem<?> system =
          new Inputs(in, Inputs.Shared.none(roundToDouble), terminal).load(field, placement);
      matrix = system.a().localBlock();
      writeRhs = writing(system.rightHandSides(), outputs, rhsOut);
    } else {
      matrix = source.rows(field, 0, rows);
      if (rhsOut != null) {
        // The vectors are read now, so that a fault in them leaves no output.
        InputFile file = inside.orElseThrow();
        writeRhs =
            writing(file.vectors(target.field(file.isComplex()), rows, 0, rows), outputs, rhsOut);
      }
    }
    terminal.progress().begin("writing " + out);
    outputs.writeMatrix(out, matrix, array, source.comments());
    writeRhs.run();
    terminal.progress().end();

    terminal.report(json ? json(matrix, target).toString() : summary(matrix, target), outputs);
    if (inside.isPresent() && rhsOut == null) {
      terminal.explain(in + " also holds a right-hand side; --rhs-out FILE writes it.");
    }
    return ExitCode.SUCCESS;
  }

  private static <T> Runnable writing(List<Vector<T>> columns, Outputs outputs, String name) {
    return () -> outputs.writeRightHandSides(name, columns);
  }

  private Json json(SparseMatrix<?> matrix, Precision target) {
    return new Json()
        .put("out", out)
        .put("rows", matrix.rows())
        .put("columns", matrix.columns())
        .put("entries", matrix.entries())
        .put("precision", target.toString())
        .put("complex", matrix.field().isComplex());
  }

  private String summary(SparseMatrix<?> matrix, Precision target) {
    return out
        + ": "
        + ValueText.count(matrix.rows(), "row")
        + ", "
        + ValueText.count(matrix.columns(), "column")
        + ", "
        + ValueText.count(matrix.entries(), "entry")
        + (matrix.field().isComplex() ? ", complex, " : ", real, ")
        + target;
  }
}
