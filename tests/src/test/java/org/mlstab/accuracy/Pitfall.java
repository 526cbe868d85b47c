package org.mlstab.accuracy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** A system whose residual misleads, with its solution; that is zero if it has none. */
record Pitfall<T>(SparseMatrix<T> a, Vector<T> b, Vector<T> x) {
  static final DoubleField REAL = DoubleField.get();

  static <T> Pitfall<T> read(String name, Field<T> field) {
    try {
      SparseMatrix<T> a = MatrixFiles.read(Path.of(file(name).toURI()), field);
      URL x = file(name + "_x");
      return new Pitfall<>(
          a,
          MatrixFiles.readVector(Path.of(file(name + "_b").toURI()), field),
          x == null ? a.space().zeros() : MatrixFiles.readVector(Path.of(x.toURI()), field));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Potentials 1 and 2 on two sides of a grid, imposed by adding to the diagonal. */
  static Pitfall<Double> penalty(int m, double penalty) {
    SparseMatrixBuilder<Double> a = grid(m, 1, true);
    for (int row = 0; row < m; row++) {
      a.add(row * m, row * m, penalty).add(row * m + m - 1, row * m + m - 1, penalty);
    }
    return between(m, a.build(), penalty);
  }

  /** The same, imposed by rows of the identity beside conductances of another size. */
  static Pitfall<Double> unitRows(int m, double conductance) {
    SparseMatrixBuilder<Double> a = grid(m, conductance, false);
    for (int row = 0; row < m; row++) {
      a.add(row * m, row * m, 1.0).add(row * m + m - 1, row * m + m - 1, 1.0);
    }
    return between(m, a.build(), 1);
  }

  /** The stationary state of two queues, whose first balance gives way to a row of ones. */
  static Pitfall<Double> slowChain(int m, double rate) {
    double up = 0.9 * rate;
    SparseMatrixBuilder<Double> a = SparseMatrix.builder(REAL, m * m, m * m);
    for (int i = 0; i < m * m; i++) {
      a.add(0, i, 1.0);
      for (int j : neighbours(m, i)) {
        if (i > 0) {
          a.add(i, i, j > i ? -up : -rate).add(i, j, j < i ? up : rate);
        }
      }
    }
    double sum = (1 - Math.pow(0.9, m)) / 0.1;
    return of(
        a.build(), i -> i == 0 ? 1 : 0, i -> Math.pow(0.9, i % m + (double) (i / m)) / (sum * sum));
  }

  /** A pure Neumann problem whose b has entries near 1, and this mean. */
  static Pitfall<Double> neumann(int m, double conductance, double mean) {
    double[] b = new Random(m).doubles((long) m * m, -1, 1).toArray();
    double shift = mean - Arrays.stream(b).average().orElseThrow();
    return of(grid(m, conductance, true).build(), i -> b[i] + shift, i -> 0);
  }

  <S> Pitfall<S> in(Field<S> field) {
    SparseMatrix<S> other = a.convertTo(field);
    return new Pitfall<>(other, other.space().convert(b), other.space().convert(x));
  }

  double error(Vector<T> answer) {
    Vector<T> difference = answer.copy();
    difference.subtractScaled(a.field().one(), x);
    return difference.norm().dividedBy(x.norm()).toDouble();
  }

  private static Pitfall<Double> between(int m, SparseMatrix<Double> a, double weight) {
    IntToDoubleFunction x = i -> 1 + (double) (i % m) / (m - 1);
    return of(a, i -> isSide(m, i) ? weight * x.applyAsDouble(i) : 0, x);
  }

  private static Pitfall<Double> of(
      SparseMatrix<Double> a, IntToDoubleFunction b, IntToDoubleFunction x) {
    return new Pitfall<>(a, a.space().vector(b::applyAsDouble), a.space().vector(x::applyAsDouble));
  }

  private static SparseMatrixBuilder<Double> grid(int m, double conductance, boolean sides) {
    SparseMatrixBuilder<Double> a = SparseMatrix.builder(REAL, m * m, m * m);
    for (int i = 0; i < m * m; i++) {
      for (int j : sides || !isSide(m, i) ? neighbours(m, i) : new int[0]) {
        a.add(i, i, conductance).add(i, j, -conductance);
      }
    }
    return a;
  }

  private static int[] neighbours(int m, int i) {
    return IntStream.of(i - m, i + m, i % m > 0 ? i - 1 : -1, i % m < m - 1 ? i + 1 : -1)
        .filter(j -> j >= 0 && j < m * m)
        .toArray();
  }

  private static boolean isSide(int m, int i) {
    return i % m == 0 || i % m == m - 1;
  }

  private static URL file(String name) {
    return Pitfall.class.getResource("/pitfalls/" + name + ".mtx.gz");
  }
}
