package org.mlstab.cli.input;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.output.ProgressLine;
import org.mlstab.cli.output.Terminal;
import org.mlstab.io.TextColumns;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;

/** Everything that one system is read from: opened and checked, but not yet in any field. */
public final class Inputs {
  /** The name of the default right-hand side. */
  static final String ONES = "A*1";

  /** The matrix as read, its packed form, the factors, and their packed form. */
  private static final int MATRIX_COPIES = 4;

  private final MatrixSource matrix;
  private final @Nullable InputFile rhs;
  private final @Nullable InputFile guess;
  private final @Nullable InputFile shadows;
  private final Shared shared;
  private final ProgressLine progress;
  private final Duration openTime;

  /** The files that options name, which all systems of a job have in common. */
  public record Shared(
      @Nullable InputFile rhs,
      @Nullable InputFile guess,
      @Nullable InputFile shadows,
      @Nullable MatrixSource approximation,
      boolean roundToDouble,
      TextColumns columns,
      Transposition transposition) {
    public static Shared open(SolverOptions options, TextColumns columns, Terminal terminal) {
      String other = options.preconditionerMatrix;
      InputFile rhs = file(options.rhs, options, terminal);
      InputFile guess = file(options.x0, options, terminal);
      InputFile shadows = file(options.shadowFile(), options, terminal);
      return new Shared(
          rhs == null ? null : rhs.asRightHandSides(),
          guess == null ? null : guess.requireNoSystem("--x0"),
          shadows == null ? null : shadows.requireNoSystem("--shadows"),
          other == null ? null : MatrixSource.open(other, options.roundToDouble, terminal::warn),
          options.roundToDouble,
          columns,
          Transposition.of(options));
    }

    /** Returns those of a job that names no file but its matrix. */
    public static Shared none(boolean roundToDouble) {
      return new Shared(
          null, null, null, null, roundToDouble, TextColumns.AUTO, Transposition.NONE);
    }

    private static @Nullable InputFile file(
        @Nullable String name, SolverOptions options, Terminal terminal) {
      return name == null ? null : InputFile.open(name, options.roundToDouble, terminal::warn);
    }
  }

  public Inputs(String argument, Shared shared, Terminal terminal) {
    long started = System.nanoTime();
    this.shared = shared;
    progress = terminal.progress();
    progress.begin("opening " + argument);
    matrix = MatrixSource.open(argument, shared.roundToDouble(), terminal::warn);
    int order = matrix.order();
    MatrixSource other = shared.approximation();
    if (other != null && other.order() != order) {
      throw new Refusal(
          "--precond-matrix "
              + other.name()
              + " has order "
              + other.order()
              + ", but "
              + matrix.name()
              + " has order "
              + order);
    }
    rhs = asVectors(shared.rhs() == null ? matrix.rightHandSides().orElse(null) : shared.rhs());
    guess = asVectors(shared.guess());
    shadows = asVectors(shared.shadows());
    openTime = Duration.ofNanos(System.nanoTime() - started);
  }

  private @Nullable InputFile asVectors(@Nullable InputFile file) {
    return file == null ? null : file.asVectorsOf(matrix, shared.columns());
  }

  public MatrixSource matrix() {
    return matrix;
  }

  public int rightHandSideCount() {
    return rhs == null ? 1 : rhs.vectorCount(matrix.order());
  }

  public int guessCount() {
    return guess == null ? 0 : guess.vectorCount(matrix.order());
  }

  public boolean isComplex() {
    return sources().stream().anyMatch(MatrixSource::isComplex);
  }

  /** Returns the files that no output may replace. */
  public List<Path> files() {
    List<Path> files = new ArrayList<>();
    for (MatrixSource source : sources()) {
      source.path().ifPresent(files::add);
    }
    return files;
  }

  /** Returns roughly the bytes that a solve with ILU(0) needs; n is null for the default. */
  public long heapEstimate(Precision precision, @Nullable Integer n) {
    double scalar = precision.bytes() * (isComplex() ? 2.0 : 1.0);
    double vectors = 3.0 * Math.min(matrix.order(), n == null ? 8 : n) + 10;
    return (long)
        (MATRIX_COPIES * (scalar + Integer.BYTES) * matrix.expectedEntries()
            + vectors * scalar * matrix.order());
  }

  /** Reads this process's part of the system. */
  public <T> LoadedSystem<T> load(Field<T> field, Placement placement) {
    long started = System.nanoTime();
    VectorSpace<T> space = placement.space(field, matrix.order());
    SparseMatrix<T> rows = rows(matrix, space);
    AssembledOperator<T> a = assemble(rows, space, placement);
    List<Vector<T>> columns =
        rhs == null ? List.of(defaultRhs(a, placement)) : vectors(rhs, space, placement);
    MatrixSource other = shared.approximation();
    return new LoadedSystem<>(
        a,
        columns,
        guess == null ? List.of() : vectors(guess, space, placement),
        shadows == null ? List.of() : List.copyOf(vectors(shadows, space, placement)),
        other == null ? null : assemble(rows(other, space), space, placement),
        new LoadedSystem.Origin(
            shared.transposition().name(matrix),
            matrix.order(),
            placement.total(rows.entries()),
            rhsName(),
            columns.size(),
            openTime.plusNanos(System.nanoTime() - started)));
  }

  /** Returns where b comes from. */
  public String rhsName() {
    if (rhs == null) {
      return matrix.problemWithSource().isPresent() ? "the problem's own" : ONES;
    }
    return rhs.name().equals(matrix.name()) && shared.rhs() == null
        ? "inside " + rhs.name()
        : rhs.name();
  }

  private <T> SparseMatrix<T> rows(MatrixSource source, VectorSpace<T> space) {
    progress.begin((source instanceof InputFile ? "reading " : "generating ") + source.name());
    int from = (int) space.firstRow();
    return source.rows(space.field(), from, from + space.size());
  }

  private <T> AssembledOperator<T> assemble(
      SparseMatrix<T> rows, VectorSpace<T> space, Placement placement) {
    return shared.transposition().applyTo(placement.matrix(space, rows), placement);
  }

  /** Returns a view that makes each column when it is asked for. */
  private <T> List<Vector<T>> vectors(InputFile file, VectorSpace<T> space, Placement placement) {
    progress.begin("reading " + file.name());
    int from = (int) space.firstRow();
    List<Vector<T>> parts = file.vectors(space.field(), matrix.order(), from, from + space.size());
    return Lists.transform(parts, part -> placement.vector(space, part));
  }

  private <T> Vector<T> defaultRhs(AssembledOperator<T> a, Placement placement) {
    VectorSpace<T> space = a.space();
    int from = (int) space.firstRow();
    return matrix
        .problemWithSource()
        .map(problem -> problem.rightHandSide(space.field(), from, from + space.size()))
        .map(part -> placement.vector(space, part))
        .orElseGet(() -> imageOfOnes(a, placement));
  }

  private <T> Vector<T> imageOfOnes(AssembledOperator<T> a, Placement placement) {
    if (!shared.roundToDouble()) {
      // A copy does the work, so that A's own set-up is still to be done, and timed, by the solve.
      return rowSums(placement.copy(a));
    }
    Vector<?> rounded = rowSumsIn(Precision.DOUBLE.field(matrix.isComplex()), placement);
    try {
      return a.space().convert(rounded);
    } catch (ArithmeticException e) {
      throw new Refusal("the default b = A*1 is too large: " + e.getMessage(), e);
    }
  }

  private <S> Vector<S> rowSumsIn(Field<S> field, Placement placement) {
    VectorSpace<S> space = placement.space(field, matrix.order());
    return rowSums(assemble(rows(matrix, space), space, placement));
  }

  /** Returns A·1 as 0 − A·(−1), since a residual is summed more accurately than a product. */
  private static <T> Vector<T> rowSums(AssembledOperator<T> a) {
    VectorSpace<T> space = a.space();
    Vector<T> minusOnes = space.zeros();
    minusOnes.fill(space.field().negate(space.field().one()));
    Vector<T> sums = space.zeros();
    a.residual(space.zeros(), minusOnes, sums);
    if (!sums.norm().isFinite()) {
      throw new Refusal(
          "the default b = A*1 overflows "
              + space.field().name()
              + "; give --rhs, or a wider --precision");
    }
    return sums;
  }

  private List<MatrixSource> sources() {
    List<MatrixSource> sources = new ArrayList<>();
    for (MatrixSource source : Arrays.asList(matrix, rhs, guess, shadows, shared.approximation())) {
      if (source != null) {
        sources.add(source);
      }
    }
    return sources;
  }
}
