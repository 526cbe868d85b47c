package org.mlstab.krylov;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import org.mlstab.testkit.internal.Column;
import org.mlstab.testkit.internal.Gauss;
import org.mlstab.testkit.internal.Sample;
import org.mlstab.testkit.internal.Square;

/** Random integer systems, which shrink towards a low order, real entries and 3·I·x = 1. */
final class Samples {
  private Samples() {}

  /** Numbers triple in length with each cycle, so the order grows with n. */
  static Arbitrary<Sample> withShadows(int fewest, int most) {
    return integers(fewest, most)
        .flatMap(n -> integers(n + 1, Math.min(5, 2 * n + 2)).flatMap(order -> of(order, n)));
  }

  static Arbitrary<Integer> integers(int from, int to) {
    return Arbitraries.integers().between(from, to).withDistribution(RandomDistribution.uniform());
  }

  private static Arbitrary<Sample> of(int order, int n) {
    return Arbitraries.of(false, true)
        .flatMap(
            complex ->
                Combinators.combine(
                        square(order, 5, complex),
                        column(order, 5, complex, 1, -1),
                        Arbitraries.oneOf(
                            Arbitraries.just(Column.zeros(order)),
                            column(order, 2, complex, 0, -1)),
                        shadows(order, n, complex),
                        Arbitraries.of(Sample.Use.class),
                        square(order, 1, complex))
                    .as(Sample::new));
  }

  private static Arbitrary<List<Column>> shadows(int order, int n, boolean complex) {
    return column(order, 9, complex, 1, -1).list().ofSize(n);
  }

  private static Arbitrary<Square> square(int order, int range, boolean complex) {
    return Combinators.combine(
            IntStream.range(0, order).mapToObj(j -> column(order, range, complex, 3, j)).toList())
        .as(columns -> new Square(List.copyOf(columns)));
  }

  /** Returns entries within the range, with a shift added to one row, or to all if that is −1. */
  private static Arbitrary<Column> column(
      int size, int range, boolean complex, int shift, int row) {
    Arbitrary<List<Integer>> parts =
        integers(-range, range).list().ofSize(complex ? 2 * size : size);
    return parts.map(
        drawn ->
            Column.of(
                size,
                i ->
                    Gauss.of(
                        drawn.get(i) + (row < 0 || row == i ? shift : 0),
                        complex ? drawn.get(size + i) : 0)));
  }
}
