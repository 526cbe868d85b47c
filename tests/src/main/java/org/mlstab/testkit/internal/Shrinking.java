package org.mlstab.testkit.internal;

import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** Gives jqwik a value with the simpler values that it may be shrunk to. */
public record Shrinking<V>(V value, Function<V, Stream<V>> simpler, ToLongFunction<V> size)
    implements Shrinkable<V> {
  public static <V> Arbitrary<V> arbitrary(
      Function<Random, V> draw, Function<V, Stream<V>> simpler, ToLongFunction<V> size) {
    return Arbitraries.fromGenerator(random -> new Shrinking<>(draw.apply(random), simpler, size));
  }

  @Override
  public Stream<Shrinkable<V>> shrink() {
    return simpler.apply(value).map(next -> new Shrinking<>(next, simpler, size));
  }

  @Override
  public ShrinkingDistance distance() {
    return ShrinkingDistance.of(size.applyAsLong(value));
  }
}
