package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.testkit.FieldConformance;
import org.mlstab.testkit.FieldLaw;

/**
 * The axioms and the user's laws on the user's values, which may hold more than a decimal shows.
 */
public final class OwnSampleLaws<T> {
  private final FieldConformance<T> kit;
  private final Field<T> field;
  private final Scalars<T> scalars;

  public OwnSampleLaws(FieldConformance<T> kit) {
    this.kit = kit;
    field = kit.field();
    scalars = new Scalars<>(field);
  }

  public Stream<DynamicTest> all() {
    Stream<DynamicTest> axioms =
        kit.samples().isEmpty()
            ? Stream.of()
            : Stream.of(
                dynamicTest("distance sees all of each sample", this::visible),
                law("the field axioms hold on the samples", this::axioms));
    return Stream.concat(
        axioms, kit.laws().entrySet().stream().map(e -> law(e.getKey(), e.getValue())));
  }

  /** Tries every triple of the samples and two drawn values. */
  private DynamicTest law(String name, FieldLaw<T> law) {
    return Effort.law(
        name,
        1,
        random -> {
          List<T> values = new ArrayList<>(kit.samples());
          values.addAll(scalars.draw(random, 2));
          for (T a : values) {
            for (T b : values) {
              for (T c : values) {
                try {
                  law.check(a, b, c);
                } catch (AssertionError e) {
                  throw new AssertionError(
                      "%s\nfor a = %s, b = %s, c = %s".formatted(e.getMessage(), a, b, c), e);
                }
              }
            }
          }
        });
  }

  /** Otherwise the axioms would be blind to the very parts that the samples were given for. */
  private void visible() {
    for (T sample : kit.samples()) {
      T shown =
          field.complex(
              field.parse(field.formatExactly(sample)),
              field.parse(field.formatExactly(field.imaginaryPart(sample))));
      assertTrue(
          scalars.isExact()
              || sample instanceof Number
              || sample.equals(shown)
              || !kit.distance(sample, shown).isZero(),
          () ->
              "%s and %s differ, but their distance is zero: override distance"
                  .formatted(sample, shown));
    }
  }

  private void axioms(T a, T b, T c) {
    Magnitude bound = scalars.roundoff.times(64).times(size(a)).times(size(b)).times(size(c));
    T sum = field.add(a, b);
    T product = field.multiply(a, b);
    same(a, field.add(a, field.zero()), bound, "a + 0 = a");
    same(a, field.multiply(a, field.one()), bound, "a·1 = a");
    same(field.zero(), field.add(a, field.negate(a)), bound, "a + (−a) = 0");
    same(a, field.subtract(sum, b), bound, "(a + b) − b = a");
    same(sum, field.add(b, a), bound, "a + b = b + a");
    same(product, field.multiply(b, a), bound, "a·b = b·a");
    same(field.add(sum, c), field.add(a, field.add(b, c)), bound, "(a + b) + c = a + (b + c)");
    same(
        field.multiply(product, c),
        field.multiply(a, field.multiply(b, c)),
        bound,
        "(a·b)·c = a·(b·c)");
    same(
        field.multiply(sum, c),
        field.add(field.multiply(a, c), field.multiply(b, c)),
        bound,
        "(a + b)·c = a·c + b·c");
    same(
        field.conjugate(product),
        field.multiply(field.conjugate(a), field.conjugate(b)),
        bound,
        "conj(a·b) = conj(a)·conj(b)");
    same(
        field.add(product, field.multiply(c, c)),
        field.sumOfProducts(List.of(a, c), List.of(b, c)),
        bound.times(size(c)),
        "sumOfProducts = a·b + c·c");
    if (!field.isZero(c)) {
      Magnitude inverse = size(field.divide(field.one(), c));
      same(a, field.multiply(field.divide(a, c), c), bound.times(inverse), "(a/c)·c = a");
    }
  }

  private Magnitude size(T value) {
    return kit.distance(value, field.zero()).plus(Magnitude.ONE);
  }

  private void same(T left, T right, Magnitude bound, String law) {
    assertTrue(
        scalars.isExact() ? left.equals(right) : kit.distance(left, right).isAtMost(bound),
        () -> "%s fails: the sides are %s and %s".formatted(law, left, right));
  }
}
