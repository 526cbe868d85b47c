package org.mlstab.examples;

import org.apache.commons.numbers.complex.Complex;
import org.mlstab.complex.ComplexField;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;

/** Solves a damped wave equation on the caller's own arrays, without ever storing a matrix. */
public final class MatrixFreeHelmholtz {
  private static final double KH = 0.3;
  private static final double DAMPING = 0.05;

  private final int side;

  MatrixFreeHelmholtz(int side) {
    this.side = side;
  }

  /** Prints the wave at its source. */
  public static void main(String[] args) {
    MatrixFreeHelmholtz grid = new MatrixFreeHelmholtz(40);
    double[] wave = grid.waveFromCentre();
    System.out.printf("At the centre: %.6f %+.6fi%n", wave[grid.centre()], wave[grid.centre() + 1]);
  }

  /** Returns the response to a point source, as re₀, im₀, re₁, im₁, … */
  double[] waveFromCentre() {
    double[] source = new double[2 * side * side];
    source[centre()] = 1;

    ComplexField field = ComplexField.get();
    Solution<Complex> solution =
        Solver.mlBiCGStab(8)
            .tolerance(1e-10)
            .solve(field.operator(this::apply), field.vector(source));
    System.out.println(solution);
    return field.toArray(solution.orThrow());
  }

  private int centre() {
    return 2 * (side / 2 * side + side / 2);
  }

  /** Sets y = (4 − kh²·(1 − i·damping))·x minus the four neighbours. */
  private void apply(double[] x, double[] y) {
    double re = 4 - KH * KH;
    double im = KH * KH * DAMPING;
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        int k = 2 * (row * side + column);
        y[k] = re * x[k] - im * x[k + 1] - neighbours(x, k, row, column);
        y[k + 1] = re * x[k + 1] + im * x[k] - neighbours(x, k + 1, row, column);
      }
    }
  }

  private double neighbours(double[] x, int k, int row, int column) {
    return (column > 0 ? x[k - 2] : 0)
        + (column < side - 1 ? x[k + 2] : 0)
        + (row > 0 ? x[k - 2 * side] : 0)
        + (row < side - 1 ? x[k + 2 * side] : 0);
  }
}
