package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Scaling;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Moves values between a field and exact arithmetic, draws them, and compares them. */
public final class Scalars<T> {
  private static final int POOL_SIZE = 61;
  private static final int GUARD_DIGITS = 10;

  final Field<T> field;
  final Magnitude roundoff;
  private final List<T> pool = new ArrayList<>();

  public Scalars(Field<T> field) {
    this.field = field;
    this.roundoff = field.unitRoundoff();
  }

  boolean isExact() {
    return roundoff.isZero();
  }

  /** Returns a few more decimal digits than the field holds. */
  int digits() {
    return isExact() ? GUARD_DIGITS : GUARD_DIGITS - (int) roundoff.log10();
  }

  /** Returns whether the field holds radix^power and its reciprocal. */
  boolean reaches(int power) {
    return IntStream.of(power, -power)
        .mapToObj(p -> field.magnitude(field.scale(field.one(), p)).dividedBy(radixTo(p)))
        .allMatch(ratio -> Math.abs(ratio.toDouble() - 1) < 1e-9);
  }

  Magnitude radixTo(int power) {
    return Scaling.magnitude(field, power);
  }

  /** Returns the exact value of a scalar that has a finite decimal. */
  Gauss lift(T value) {
    return Gauss.of(
        new BigDecimal(field.formatExactly(value)),
        new BigDecimal(field.formatExactly(field.imaginaryPart(value))));
  }

  Column lift(Vector<T> v) {
    return Column.of(v.size(), i -> lift(v.get(i)));
  }

  /** Returns the nearest scalar. */
  T lower(Gauss value) {
    return field.complex(lower(value.re()), lower(value.im()));
  }

  public List<T> lower(Column v) {
    return v.entries().stream().map(this::lower).toList();
  }

  public Vector<T> vector(Column v) {
    return field.space(v.size()).vector(lower(v));
  }

  /** Returns a tolerance that the last exact step of a small solve meets: about √u, or 0. */
  Magnitude solverTolerance() {
    return roundoff.sqrt();
  }

  /** Returns the relative error allowed in another solver's iterate: about u^⅓, or 0. */
  Magnitude iterateBound() {
    return isExact() ? roundoff : Magnitude.of(1, roundoff.exponent() / 3);
  }

  /** Returns the matrix of the nonzero entries. */
  SparseMatrix<T> lower(Square a) {
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, a.order(), a.order());
    for (int i = 0; i < a.order(); i++) {
      for (int j = 0; j < a.order(); j++) {
        if (!a.get(i, j).isZero()) {
          builder.add(i, j, lower(a.get(i, j)));
        }
      }
    }
    return builder.build();
  }

  private T lower(BigFraction value) {
    BigDecimal top = new BigDecimal(value.getNumerator());
    BigDecimal bottom = new BigDecimal(value.getDenominator());
    return isExact()
        ? field.divide(field.parse(top.toString()), field.parse(bottom.toString()))
        : field.parse(top.divide(bottom, new MathContext(digits())).toString());
  }

  /** Returns a scalar of modulus at most 1 that uses all the field's digits. */
  public T draw(Random random) {
    for (int k = pool.size(); k < POOL_SIZE; k++) {
      int im = field.isComplex() ? k * 17 % POOL_SIZE - POOL_SIZE / 2 : 0;
      pool.add(lower(Gauss.of(k - POOL_SIZE / 2, im).over(Gauss.of(43, 0))));
    }
    return pool.get(random.nextInt(POOL_SIZE));
  }

  public List<T> draw(Random random, int count) {
    return Stream.generate(() -> draw(random)).limit(count).toList();
  }

  /** Returns the bound on the difference of two computed sums of this many terms of size 1. */
  Magnitude sumBound(int terms) {
    return roundoff.times(4.0 * terms * (terms + 2));
  }

  /** Requires a distance within the bound, or equality in an exact field. */
  void assertClose(T expected, T actual, Magnitude bound, Supplier<String> what) {
    if (isExact()) {
      assertEquals(expected, actual, what);
      return;
    }
    Magnitude error = field.magnitude(field.subtract(actual, expected));
    assertTrue(
        error.isAtMost(bound),
        () -> "%s is %s, not %s within %s".formatted(what.get(), actual, expected, bound));
  }

  void assertClose(List<T> expected, List<T> actual, Magnitude bound, String what) {
    assertEquals(expected.size(), actual.size(), () -> "the length of " + what);
    for (int i = 0; i < expected.size(); i++) {
      int index = i;
      assertClose(
          expected.get(i),
          actual.get(i),
          bound,
          () -> "entry " + index + " of " + expected.size() + " of " + what);
    }
  }

  void assertSame(List<T> expected, Vector<T> actual, String what) {
    assertClose(expected, actual.toList(), Magnitude.ZERO, what);
  }
}
