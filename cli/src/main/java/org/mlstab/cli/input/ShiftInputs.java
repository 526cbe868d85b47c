package org.mlstab.cli.input;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.output.Terminal;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

/** The shifts σ and the matrix M of {@code sequence --shifts}: opened, but not yet in any field. */
public final class ShiftInputs {
  private final InputFile shifts;
  private final @Nullable MatrixSource mass;
  private final Transposition transposition;

  public ShiftInputs(
      String shifts, @Nullable String mass, SolverOptions options, Terminal terminal) {
    transposition = Transposition.of(options);
    this.shifts = InputFile.open(shifts, options.roundToDouble, terminal::warn).asList("--shifts");
    this.mass =
        mass == null ? null : MatrixSource.open(mass, options.roundToDouble, terminal::warn);
  }

  public int count() {
    return shifts.length();
  }

  public boolean isComplex() {
    return shifts.isComplex() || (mass != null && mass.isComplex());
  }

  /** Returns the files that no output may replace. */
  public List<Path> files() {
    return Stream.concat(
            shifts.path().stream(), mass == null ? Stream.empty() : mass.path().stream())
        .toList();
  }

  /** Reads the shifts and M for systems in a space. */
  public <T> Loaded<T> load(VectorSpace<T> space) {
    List<T> values = shifts.vectors(space.field(), count(), 0, count()).get(0).toList();
    if (mass == null) {
      return new Loaded<>(values, null);
    }
    Refusal.unless(
        mass.order() == space.size(),
        "--mass "
            + mass.name()
            + " has order "
            + mass.order()
            + ", but the matrix has order "
            + space.size());
    SparseMatrix<T> rows = mass.rows(space.field(), 0, space.size());
    return new Loaded<>(values, transposition.applyTo(rows, new Placement() {}).localBlock());
  }

  /** The shifts in one field, and M unless it is I. */
  public record Loaded<T>(List<T> values, @Nullable SparseMatrix<T> mass) {
    /** Solves (A + σ·M)·x = b for every shift. */
    public List<Solution<T>> solve(Solver solver, Problem<T> problem) {
      return mass == null
          ? solver.solveShifted(problem, values)
          : solver.solveShifted(problem, mass, values);
    }

    /** Returns A + σ·M for one shift, counting from 0. */
    public SparseMatrix<T> matrix(SparseMatrix<T> a, int shift) {
      return mass == null ? a.shifted(values.get(shift)) : a.plus(values.get(shift), mass);
    }
  }
}
