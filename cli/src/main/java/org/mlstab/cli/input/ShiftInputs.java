package org.mlstab.cli.input;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.options.SolverOptions;
import org.mlstab.cli.output.Terminal;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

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

  /** Solves (A + σ·M)·x = b for every shift. */
  public <T> List<Solution<T>> solve(Solver solver, Problem<T> problem) {
    VectorSpace<T> space = problem.rightHandSide().space();
    List<T> values = values(space.field());
    if (mass == null) {
      return solver.solveShifted(problem, values);
    }
    Refusal.unless(
        mass.order() == space.size(),
        "--mass "
            + mass.name()
            + " has order "
            + mass.order()
            + ", but the matrix has order "
            + space.size());
    return solver.solveShifted(
        problem,
        transposition.applyTo(mass.rows(space.field(), 0, space.size()), new Placement() {}),
        values);
  }

  private <T> List<T> values(Field<T> field) {
    return shifts.vectors(field, count(), 0, count()).get(0).toList();
  }
}
