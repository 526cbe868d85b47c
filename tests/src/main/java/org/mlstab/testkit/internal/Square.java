package org.mlstab.testkit.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An exact, immutable, dense square matrix, with direct elimination. */
public record Square(List<Column> columns) {
  public static Square of(int order, BiFunction<Integer, Integer, Gauss> entry) {
    return new Square(
        IntStream.range(0, order).mapToObj(j -> Column.of(order, i -> entry.apply(i, j))).toList());
  }

  static Square identity(int order) {
    return of(order, (i, j) -> i.equals(j) ? Gauss.ONE : Gauss.ZERO);
  }

  int order() {
    return columns.size();
  }

  Gauss get(int row, int column) {
    return columns.get(column).get(row);
  }

  Column times(Column x) {
    Column y = Column.zeros(order());
    for (int j = 0; j < order(); j++) {
      y = y.plus(x.get(j), columns.get(j));
    }
    return y;
  }

  Square times(Square other) {
    return new Square(other.columns.stream().map(this::times).toList());
  }

  Square negate() {
    return of(order(), (i, j) -> get(i, j).negate());
  }

  Square adjoint() {
    return of(order(), (i, j) -> get(j, i).conjugate());
  }

  /** Returns the inverse, by Gauss-Jordan elimination on the columns. */
  Square inverse() {
    List<Column> left = new ArrayList<>(columns);
    List<Column> right = new ArrayList<>(identity(order()).columns);
    for (int k = 0; k < order(); k++) {
      int pivot = k;
      while (pivot < order() - 1 && left.get(pivot).get(k).isZero()) {
        pivot++;
      }
      Collections.swap(left, k, pivot);
      Collections.swap(right, k, pivot);
      Gauss reciprocal = Gauss.ONE.over(left.get(k).get(k));
      left.set(k, left.get(k).times(reciprocal));
      right.set(k, right.get(k).times(reciprocal));
      for (int j = 0; j < order(); j++) {
        Gauss factor = left.get(j).get(k);
        if (j != k) {
          left.set(j, left.get(j).minus(factor, left.get(k)));
          right.set(j, right.get(j).minus(factor, right.get(k)));
        }
      }
    }
    return new Square(right);
  }

  /** Returns L·U for the triangles on this matrix's nonzeros whose product matches it there. */
  Square incompleteProduct() {
    int order = order();
    Gauss[][] factors = new Gauss[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        Gauss rest = get(i, j);
        for (int k = 0; k < Math.min(i, j) && !get(i, j).isZero(); k++) {
          rest = rest.minus(factors[i][k].times(factors[k][j]));
        }
        factors[i][j] = j < i ? rest.over(factors[j][j]) : rest;
      }
    }
    Square lower = of(order, (i, j) -> j < i ? factors[i][j] : j > i ? Gauss.ZERO : Gauss.ONE);
    return lower.times(of(order, (i, j) -> j >= i ? factors[i][j] : Gauss.ZERO));
  }

  @Override
  public String toString() {
    return IntStream.range(0, order())
        .mapToObj(i -> Column.of(order(), j -> get(i, j)).toString())
        .collect(Collectors.joining("; ", "[", "]"));
  }
}
