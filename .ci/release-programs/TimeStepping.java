package org.mlstab.examples;

import java.util.stream.IntStream;
import org.mlstab.algebra.Vector;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Sequence;
import org.mlstab.solve.SequenceSolver;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/**
 * Follows a puff of smoke in a changing wind, by implicit Euler steps on a periodic grid. The
 * matrix differs at each step, and one sequence solver carries over what it can.
 */
public final class TimeStepping {
  static final int START = 16;

  private static final int SIDE = 48;
  private static final double DIFFUSION = 0.2;
  private static final DoubleField FIELD = DoubleField.get();

  private TimeStepping() {}

  /** Prints each solve, and where the puff ends up. */
  public static void main(String[] args) {
    System.out.printf("The puff moved from column %d to %.2f%n", START, centre(simulate(20)));
  }

  /** Returns the density in each cell after so many steps. */
  static double[] simulate(int steps) {
    Vector<Double> density = FIELD.space(SIDE * SIDE).zeros();
    density.set(cell(SIDE / 2, START), 1.0);

    SequenceSolver<Double> solver = Sequence.of(Solver.defaults().tolerance(1e-11)).start();
    for (int step = 0; step < steps; step++) {
      Solution<Double> solution = solver.solve(stepMatrix(wind(step)), density);
      System.out.println("step " + (step + 1) + ": " + solution);
      density = solution.orThrow();
    }
    return FIELD.toArray(density);
  }

  /** Returns the wind along the rows, in cells per step. */
  static double wind(int step) {
    return 0.5 + 0.3 * Math.sin(step / 3.0);
  }

  /** Returns the column of the centre of mass. */
  static double centre(double[] density) {
    return IntStream.range(0, density.length).mapToDouble(i -> i % SIDE * density[i]).sum();
  }

  private static SparseMatrix<Double> stepMatrix(double wind) {
    SparseMatrixBuilder<Double> a = SparseMatrix.builder(FIELD, SIDE * SIDE, SIDE * SIDE);
    for (int row = 0; row < SIDE; row++) {
      for (int column = 0; column < SIDE; column++) {
        int i = cell(row, column);
        a.add(i, i, 1 + 4 * DIFFUSION + wind);
        a.add(i, cell(row, column - 1), -DIFFUSION - wind);
        a.add(i, cell(row, column + 1), -DIFFUSION);
        a.add(i, cell(row - 1, column), -DIFFUSION);
        a.add(i, cell(row + 1, column), -DIFFUSION);
      }
    }
    return a.build();
  }

  private static int cell(int row, int column) {
    return Math.floorMod(row, SIDE) * SIDE + Math.floorMod(column, SIDE);
  }
}
