package org.mlstab.precond;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.mlstab.algebra.Vector;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Discretisations on an m×m grid of points that the model problems do not cover. */
final class MeshProblems {
  private static final DoubleField REAL = DoubleField.get();

  private MeshProblems() {}

  /** Returns −ε·u_xx − u_yy on separate squares, with Neumann boundaries but for one tie. */
  static SparseMatrix<Double> anisotropic(int m, int squares, double epsilon, double tie) {
    int rows = squares * m * m;
    SparseMatrixBuilder<Double> a = SparseMatrix.builder(REAL, rows, rows);
    for (int i = 0; i < rows; i++) {
      if (i % m > 0) {
        connect(a, i, i - 1, epsilon);
      }
      if (i / m % m > 0) {
        connect(a, i, i - m, 1.1);
      } else {
        a.add(i, i, tie);
      }
    }
    return a.build();
  }

  /** Returns finite volumes whose conductivities are independent, and span many decades. */
  static SparseMatrix<Double> rough(int m) {
    Random random = new Random(1);
    double[] k = new double[m * m];
    SparseMatrixBuilder<Double> a = SparseMatrix.builder(REAL, m * m, m * m);
    for (int i = 0; i < m * m; i++) {
      k[i] = Math.exp(3 * random.nextGaussian());
      if (i % m > 0) {
        connect(a, i, i - 1, 2 / (1 / k[i] + 1 / k[i - 1]));
      }
      if (i >= m) {
        connect(a, i, i - m, 2 / (1 / k[i] + 1 / k[i - m]));
      } else {
        a.add(i, i, k[i]);
      }
    }
    return a.build();
  }

  /** Returns linear elements for −Δu on distorted triangles, numbered at random. */
  static SparseMatrix<Double> unstructured(int m) {
    Random random = new Random(1);
    double[][] points = new double[m * m][];
    List<Integer> number = new ArrayList<>();
    for (int i = 0; i < m * m; i++) {
      int y = i / m;
      points[i] = new double[] {i % m + 0.48 * random.nextDouble(), y + 0.48 * random.nextDouble()};
      number.add(random.nextInt(i + 1), i);
    }
    SparseMatrixBuilder<Double> a = SparseMatrix.builder(REAL, m * m, m * m);
    for (int i = 0; i < m * m - m; i++) {
      if (i % m == m - 1) {
        a.add(number.get(i), number.get(i), 1.0);
        continue;
      }
      int[][] triangles =
          random.nextBoolean()
              ? new int[][] {{i, i + 1, i + m}, {i + 1, i + m + 1, i + m}}
              : new int[][] {{i, i + 1, i + m + 1}, {i, i + m + 1, i + m}};
      for (int[] t : triangles) {
        for (int k = 0; k < 3; k++) {
          int u = t[(k + 1) % 3];
          int v = t[(k + 2) % 3];
          connect(
              a, number.get(u), number.get(v), cotangent(points[t[k]], points[u], points[v]) / 2);
        }
      }
    }
    return a.build();
  }

  /** Returns a plane truss with both diagonals in each cell, held along one short side. */
  static SparseMatrix<Double> truss(int length, int m) {
    SparseMatrixBuilder<Double> a = SparseMatrix.builder(REAL, 2 * length * m, 2 * length * m);
    for (int i = 0; i < length * m; i++) {
      for (int[] bar : new int[][] {{1, 0}, {0, 1}, {1, 1}, {-1, 1}}) {
        int j = i + bar[0] + m * bar[1];
        for (int k = 0; k < 4 && j < length * m && j % m == i % m + bar[0]; k++) {
          double stiffness = bar[k / 2] * bar[k % 2] / Math.pow(Math.hypot(bar[0], bar[1]), 3);
          a.add(2 * i + k / 2, 2 * i + k % 2, stiffness)
              .add(2 * j + k / 2, 2 * j + k % 2, stiffness);
          a.add(2 * i + k / 2, 2 * j + k % 2, -stiffness)
              .add(2 * j + k / 2, 2 * i + k % 2, -stiffness);
        }
      }
      if (i < m) {
        a.add(2 * i, 2 * i, 1.0).add(2 * i + 1, 2 * i + 1, 1.0);
      }
    }
    return a.build();
  }

  /** Returns the truss's two translations and its rotation. */
  static List<Vector<Double>> rigidBodyModes(int length, int m) {
    var space = REAL.space(2 * length * m);
    return List.of(
        space.vector(i -> (double) (1 - i % 2)),
        space.vector(i -> (double) (i % 2)),
        space.vector(i -> (double) (i % 2 == 0 ? -(i / 2 / m) : i / 2 % m)));
  }

  private static double cotangent(double[] at, double[] u, double[] v) {
    double dot = (u[0] - at[0]) * (v[0] - at[0]) + (u[1] - at[1]) * (v[1] - at[1]);
    return dot / ((u[0] - at[0]) * (v[1] - at[1]) - (u[1] - at[1]) * (v[0] - at[0]));
  }

  private static void connect(SparseMatrixBuilder<Double> a, int i, int j, double weight) {
    a.add(i, i, weight).add(j, j, weight).add(i, j, -weight).add(j, i, -weight);
  }
}
