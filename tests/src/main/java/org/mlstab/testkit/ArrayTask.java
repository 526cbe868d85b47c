package org.mlstab.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.mlstab.algebra.Vector;
import org.mlstab.sparse.SparseMatrix;

/** A {@link SolverTask} in plain arrays, with matrices as dense rows. Only x may be written. */
public final class ArrayTask {
  private final SolverTask<Double> task;
  private final double[][] a;
  private final double[][] inverseOfM;
  private final double[] b;
  private final double[] x;
  private final double[][] shadows;

  ArrayTask(SolverTask<Double> task) {
    this.task = task;
    a = rows(task.a());
    inverseOfM = rows(task.inverseOfM());
    b = array(task.b());
    x = array(task.x());
    shadows = task.shadows().stream().map(ArrayTask::array).toArray(double[][]::new);
  }

  /** Returns A. */
  public double[][] a() {
    return a;
  }

  /** Returns b. */
  public double[] b() {
    return b;
  }

  /** Returns the array that holds x₀ on entry, and must hold the last iterate on return. */
  public double[] x() {
    return x;
  }

  /** Returns M⁻¹, to be applied on the right; the identity if there is no preconditioner. */
  public double[][] inverseOfM() {
    return inverseOfM;
  }

  /** Returns the shadow vectors: n for the ML(n) methods, and otherwise one. */
  public double[][] shadows() {
    return shadows;
  }

  /** Returns the method's parameter. */
  public int n() {
    return task.n();
  }

  /** Returns the tolerance on ‖b − A·x‖/‖b‖. */
  public double tolerance() {
    return task.tolerance().toDouble();
  }

  /** Returns the most steps to take. */
  public int maxSteps() {
    return task.maxSteps();
  }

  /** Hands back x, and requires the other arrays to be as they were. */
  void finish() {
    ArrayTask fresh = new ArrayTask(task);
    assertArrayEquals(fresh.a, a, "the solver changed A");
    assertArrayEquals(fresh.inverseOfM, inverseOfM, "the solver changed M⁻¹");
    assertArrayEquals(fresh.b, b, "the solver changed b");
    assertArrayEquals(fresh.shadows, shadows, "the solver changed a shadow vector");
    for (int i = 0; i < x.length; i++) {
      task.x().set(i, x[i]);
    }
  }

  private static double[] array(Vector<Double> v) {
    return v.toList().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static double[][] rows(SparseMatrix<Double> matrix) {
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        rows[i][j] = matrix.get(i, j);
      }
    }
    return rows;
  }
}
