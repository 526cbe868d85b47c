package org.mlstab.precond.internal.scaling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.parse;

import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.sparse.internal.CsrMatrix;

/** Balancing by logarithms, against Sinkhorn and Knopp's iteration on a dense array. */
class LogScalesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 1 1; 1 1e-3 1e-3; 1 1e-3 2e-3",
        "1 1e6 1e9; . 1 1e6; . . 1",
        "5 1 . .; 1e4 3e4 2e4 .; . 1e-6 7 1; 2 . 9e3 1e-2",
        "1 1 1 1; 1 . . .; 1 . . .; 1 . . 3" // No scaling balances it, so all 30 sweeps run.
      })
  void balancingFollowsThePlainIteration(String text) {
    CsrMatrix<Double> a = CsrMatrix.of(parse(DOUBLE, text));
    double[][] expected = new double[a.rows()][];
    for (int i = 0; i < a.rows(); i++) {
      int row = i;
      expected[i] = IntStream.range(0, a.rows()).mapToDouble(j -> a.get(row, j)).toArray();
    }
    normalise(expected, Math::max);
    int sweeps = 1;
    while (normalise(expected, Double::sum) > Math.pow(2, 0.125) && sweeps < 30) {
      sweeps++;
    }
    normalise(expected, Math::max);
    LogScales scales = new LogScales(a).balance();
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        assertThat(Math.pow(2, scales.scaled(i, p)) / expected[i][a.columnAt(p)])
            .isCloseTo(1, within(0.02));
      }
    }
  }

  /** Divides the rows and then the columns by their norms; returns the largest column change. */
  private static double normalise(double[][] a, DoubleBinaryOperator norm) {
    for (double[] row : a) {
      double size = IntStream.range(0, a.length).mapToDouble(j -> row[j]).reduce(0, norm);
      IntStream.range(0, a.length).forEach(j -> row[j] /= size);
    }
    double change = 1;
    for (int j = 0; j < a.length; j++) {
      double size = 0;
      for (double[] row : a) {
        size = norm.applyAsDouble(size, row[j]);
      }
      for (double[] row : a) {
        row[j] /= size;
      }
      change = Math.max(change, Math.max(size, 1 / size));
    }
    return change;
  }
}
