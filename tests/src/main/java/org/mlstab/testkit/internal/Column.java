package org.mlstab.testkit.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mlstab.algebra.Magnitude;

/** An exact, immutable vector. */
public record Column(List<Gauss> entries) {
  public static Column of(int size, IntFunction<Gauss> entry) {
    return new Column(IntStream.range(0, size).mapToObj(entry).toList());
  }

  public static Column zeros(int size) {
    return of(size, i -> Gauss.ZERO);
  }

  static Column unit(int size, int index) {
    return of(size, i -> i == index ? Gauss.ONE : Gauss.ZERO);
  }

  int size() {
    return entries.size();
  }

  Gauss get(int index) {
    return entries.get(index);
  }

  Column times(Gauss alpha) {
    return of(size(), i -> alpha.times(get(i)));
  }

  Column plus(Gauss alpha, Column v) {
    return of(size(), i -> get(i).plus(alpha.times(v.get(i))));
  }

  Column minus(Gauss alpha, Column v) {
    return plus(alpha.negate(), v);
  }

  Column minus(Column v) {
    return of(size(), i -> get(i).minus(v.get(i)));
  }

  /** Conjugates this vector. */
  Gauss dot(Column v) {
    return IntStream.range(0, size())
        .mapToObj(i -> get(i).conjugate().times(v.get(i)))
        .reduce(Gauss.ZERO, Gauss::plus);
  }

  boolean isZero() {
    return entries.stream().allMatch(Gauss::isZero);
  }

  Magnitude norm() {
    return entries.stream().map(Gauss::size).reduce(Magnitude.ZERO, Magnitude::hypot);
  }

  @Override
  public String toString() {
    return entries.stream().map(Gauss::toString).collect(Collectors.joining(" "));
  }
}
