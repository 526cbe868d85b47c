package org.mlstab.testkit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Draws integer systems, and simplifies them towards a low order, zeros and ones. */
public final class Samples {
  private static final int LARGEST_ORDER = 5;

  private Samples() {}

  /** Numbers triple in length with each cycle, so the order grows with n. */
  public static Sample draw(Random random, int n, boolean complex) {
    if (n < 1 || n >= LARGEST_ORDER) {
      throw new IllegalArgumentException("n must be from 1 to 4, but is " + n);
    }
    int order = random.nextInt(n + 1, Math.min(LARGEST_ORDER, 2 * n + 2) + 1);
    BiFunction<Integer, Integer, Gauss> entry =
        (range, shift) ->
            Gauss.of(
                shift + random.nextInt(-range, range + 1),
                complex ? random.nextInt(-range, range + 1) : 0);
    Square a = Square.of(order, (i, j) -> entry.apply(5, i.equals(j) ? 3 : 0));
    Column b = Column.of(order, i -> entry.apply(5, 1));
    return new Sample(
        a,
        b.isZero() ? Column.unit(order, 0) : b,
        random.nextBoolean() ? Column.zeros(order) : Column.of(order, i -> entry.apply(2, 0)),
        Stream.generate(() -> Column.of(order, i -> entry.apply(9, 1))).limit(n).toList(),
        Sample.Use.values()[random.nextInt(Sample.Use.values().length)],
        Square.of(order, (i, j) -> entry.apply(1, i.equals(j) ? 3 : 0)));
  }

  /** Returns samples of smaller {@link #size}, the boldest changes first. */
  public static Stream<Sample> simpler(Sample s) {
    int order = s.order();
    Stream<Sample> smaller =
        IntStream.range(0, order > s.shadows().size() ? order : 0).mapToObj(k -> without(s, k));
    Stream<Sample> plainer =
        Stream.of(
            new Sample(s.a(), s.b(), s.x0(), s.shadows(), Sample.Use.NONE, Square.identity(order)),
            new Sample(s.a(), s.b(), Column.zeros(order), s.shadows(), s.use(), s.m()));
    Stream<Sample> oneEntry =
        Stream.of(Gauss.ZERO, Gauss.ONE)
            .flatMap(
                value ->
                    IntStream.range(0, columns(s).size() * order)
                        .mapToObj(at -> with(s, at, value)));
    long size = size(s);
    return Stream.of(smaller, plainer, oneEntry)
        .flatMap(c -> c)
        .filter(c -> size(c) < size && !c.b().isZero());
  }

  /** Returns a measure that every simplification lowers. */
  public static long size(Sample s) {
    long entries =
        columns(s).stream()
            .flatMap(c -> c.entries().stream())
            .mapToLong(e -> e.isZero() ? 1 : e.equals(Gauss.ONE) ? 2 : 3)
            .sum();
    return entries + (s.use() == Sample.Use.NONE ? 0 : s.order());
  }

  private static Sample without(Sample s, int k) {
    int order = s.order();
    List<Column> kept = new ArrayList<>(columns(s));
    kept.remove(order + k);
    kept.remove(k);
    kept.replaceAll(c -> Column.of(order - 1, i -> c.get(i < k ? i : i + 1)));
    return of(kept, s.use());
  }

  private static Sample with(Sample s, int at, Gauss value) {
    int order = s.order();
    List<Column> all = new ArrayList<>(columns(s));
    Column old = all.get(at / order);
    all.set(at / order, Column.of(order, i -> i == at % order ? value : old.get(i)));
    return of(all, s.use());
  }

  private static List<Column> columns(Sample s) {
    return Stream.of(s.a().columns(), s.m().columns(), List.of(s.b(), s.x0()), s.shadows())
        .flatMap(List::stream)
        .toList();
  }

  private static Sample of(List<Column> all, Sample.Use use) {
    int order = all.get(0).size();
    return new Sample(
        new Square(all.subList(0, order)),
        all.get(2 * order),
        all.get(2 * order + 1),
        all.subList(2 * order + 2, all.size()),
        use,
        new Square(all.subList(order, 2 * order)));
  }
}
