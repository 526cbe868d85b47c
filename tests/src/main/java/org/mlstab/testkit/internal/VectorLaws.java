package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.spi.FusedKernels;

/** The laws of a space's vectors, at lengths around each vector width and block size. */
public final class VectorLaws<T> {
  private static final int[] LENGTHS = {
    0, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 129, 257, 1031, 4099, 16411
  };
  private static final int[] TERMS = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 17};

  private final IntFunction<VectorSpace<T>> spaces;
  private final Scalars<T> scalars;
  private final Field<T> field;
  private final int longest;

  public VectorLaws(IntFunction<VectorSpace<T>> spaces) {
    this.spaces = spaces;
    spaces.apply(0).warmUp();
    field = spaces.apply(0).field();
    scalars = new Scalars<>(field);
    boolean plain = spaces.apply(0).getClass() == VectorSpace.reference(field, 0).getClass();
    // The reference space has no widths or blocks, and software arithmetic is slow.
    longest = plain ? 5 : scalars.roundoff.exponent() < -53 ? 257 : Integer.MAX_VALUE;
  }

  public Stream<DynamicTest> all() {
    return Stream.of(
        law("vectors hold what they are given", this::storage),
        law("copyRange and gather move entries", this::movement),
        law("entrywise operations", this::entrywise),
        law("combine, also onto an operand", this::combine),
        law("dot and project", this::products),
        law("dot is conjugate-symmetric, and linear in its second argument", this::sesquilinear),
        law("norm, at any scale", this::norm),
        law("the solvers' fused kernels", this::fused),
        law("vectors of another size are refused", this::refusal));
  }

  private DynamicTest law(String name, ObjIntConsumer<Random> law) {
    return Effort.law(
        name,
        1,
        random ->
            Arrays.stream(LENGTHS).filter(n -> n <= longest).forEach(n -> law.accept(random, n)));
  }

  private void storage(Random random, int size) {
    VectorSpace<T> space = spaces.apply(size);
    List<T> entries = scalars.draw(random, size);
    Vector<T> v = space.vector(entries);
    Vector<T> copy = v.copy();
    T value = scalars.draw(random);
    v.fill(value);
    scalars.assertSame(Collections.nCopies(size, field.zero()), space.zeros(), "zeros");
    scalars.assertSame(Collections.nCopies(size, field.one()), space.ones(), "ones");
    scalars.assertSame(Collections.nCopies(size, value), v, "fill");
    scalars.assertSame(entries, copy, "a copy");
    v.copyFrom(VectorSpace.reference(field, size).vector(entries));
    scalars.assertSame(entries, v, "a copy from another kind of storage");
    assertThrows(IndexOutOfBoundsException.class, () -> v.get(size));
  }

  private void movement(Random random, int size) {
    Vector<T> source = spaces.apply(size + 3).vector(scalars.draw(random, size + 3));
    int[] indices = random.ints(size, 0, size + 3).toArray();
    Vector<T> v = spaces.apply(size).zeros();
    v.gather(source, indices);
    List<T> expected = new ArrayList<>(Arrays.stream(indices).mapToObj(source::get).toList());
    scalars.assertSame(expected, v, "gather");
    v.copyRange(size / 3, source, 2, size / 2);
    for (int i = 0; i < size / 2; i++) {
      expected.set(size / 3 + i, source.get(2 + i));
    }
    scalars.assertSame(expected, v, "copyRange");
  }

  private void entrywise(Random random, int size) {
    T alpha = scalars.draw(random);
    agree(random, size, 1, "scale", v -> v.get(0).scale(alpha));
    agree(random, size, 1, "conjugate", v -> v.get(0).conjugate());
    agree(random, size, 2, "copyFrom", v -> v.get(0).copyFrom(v.get(1)));
    agree(random, size, 2, "addScaled", v -> v.get(0).addScaled(alpha, v.get(1)));
    agree(random, size, 2, "addScaled of itself", v -> v.get(0).addScaled(alpha, v.get(0)));
    agree(random, size, 2, "subtractScaled", v -> v.get(0).subtractScaled(alpha, v.get(1)));
    agree(random, size, 3, "setProducts", v -> v.get(0).setProducts(v.get(1), v.get(2)));
    agree(random, size, 2, "setProducts in place", v -> v.get(0).setProducts(v.get(1), v.get(0)));
  }

  private void combine(Random random, int size) {
    for (int terms : termsFor(random, size)) {
      List<T> c = scalars.draw(random, terms);
      int count = terms + 2;
      // The output is the base, a free vector, or one of the terms.
      for (int out : new int[] {0, 1, random.nextBoolean() ? count - 1 : Math.min(2, count - 1)}) {
        boolean based = out == 0 || random.nextBoolean();
        agree(
            random,
            size,
            count,
            "combine of %s terms onto operand %s".formatted(terms, out),
            v -> v.get(out).combine(based ? v.get(0) : null, c, v.subList(2, count)));
      }
    }
  }

  private void products(Random random, int size) {
    for (int terms : termsFor(random, size)) {
      List<List<T>> entries = draw(random, size, terms + 1);
      List<Vector<T>> own = vectors(spaces.apply(size), entries);
      List<Vector<T>> reference = vectors(VectorSpace.reference(field, size), entries);
      List<T> expected = reference.get(terms).project(reference);
      Vector<T> v = own.get(terms);
      Magnitude bound = scalars.sumBound(size);
      scalars.assertClose(expected, v.project(own), bound, "project at length " + size);
      List<T> dots = own.stream().map(test -> test.dot(v)).toList();
      scalars.assertClose(expected, dots, bound, "dot at length " + size);
      assertEquals(List.of(), v.project(List.of()));
    }
  }

  private void sesquilinear(Random random, int size) {
    List<Vector<T>> v = vectors(spaces.apply(size), draw(random, size, 3));
    Vector<T> x = v.get(0);
    T alpha = scalars.draw(random);
    T xy = x.dot(v.get(1));
    T linear = field.add(x.dot(v.get(2)), field.multiply(alpha, xy));
    v.get(2).addScaled(alpha, v.get(1));
    scalars.assertClose(
        List.of(field.conjugate(xy), linear),
        List.of(v.get(1).dot(x), x.dot(v.get(2))),
        scalars.sumBound(size).times(3),
        "(⟨y, x⟩, ⟨x, z + αy⟩) at length " + size);
  }

  private void norm(Random random, int size) {
    List<T> entries = scalars.draw(random, size);
    double expected =
        Math.sqrt(
            entries.stream().mapToDouble(e -> Math.pow(field.magnitude(e).toDouble(), 2)).sum());
    int far = scalars.reaches(900) ? 700 : scalars.reaches(100) ? 80 : 0;
    for (int power : new int[] {0, far, -far}) {
      Vector<T> v = spaces.apply(size).vector(i -> field.scale(entries.get(i), power));
      double actual = v.norm().dividedBy(scalars.radixTo(power)).toDouble();
      double slack = expected * (size + 8 + far) * 0x1p-52;
      assertEquals(expected, actual, slack, "the norm at length " + size + ", power " + power);
    }
  }

  private void fused(Random random, int size) {
    T alpha = scalars.draw(random);
    agree(
        random,
        size,
        2,
        "addScaledThenNorm",
        v -> {
          double norm = FusedKernels.of(v.get(0)).addScaledThenNorm(alpha, v.get(1)).toDouble();
          double expected = v.get(0).norm().toDouble();
          assertEquals(expected, norm, expected * (size + 8) * 0x1p-51, "the fused norm");
        });
    List<T> entries = scalars.draw(random, size);
    double[] signs = random.ints(size, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
    FusedKernels<T> own = FusedKernels.of(spaces.apply(size).vector(entries));
    FusedKernels<T> reference = FusedKernels.of(VectorSpace.reference(field, size).vector(entries));
    for (int modulus : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 33}) {
      scalars.assertClose(
          reference.signedSums(signs, modulus),
          own.signedSums(signs, modulus),
          scalars.sumBound(size / modulus + 1),
          "signedSums at length " + size);
    }
  }

  private void refusal(Random random, int size) {
    Vector<T> v = spaces.apply(size).zeros();
    Vector<T> longer = spaces.apply(size + 1).zeros();
    T alpha = scalars.draw(random);
    assertThrows(IllegalArgumentException.class, () -> v.dot(longer), "dot");
    assertThrows(IllegalArgumentException.class, () -> v.addScaled(alpha, longer), "addScaled");
    assertThrows(IllegalArgumentException.class, () -> v.copyFrom(longer), "copyFrom");
  }

  /** Runs an operation in both spaces, and compares all its operands afterwards. */
  private void agree(
      Random random, int size, int count, String name, Consumer<List<Vector<T>>> operation) {
    List<List<T>> entries = draw(random, size, count);
    List<Vector<T>> own = vectors(spaces.apply(size), entries);
    List<Vector<T>> reference = vectors(VectorSpace.reference(field, size), entries);
    operation.accept(own);
    operation.accept(reference);
    for (int j = 0; j < count; j++) {
      String what = "operand " + j + " after " + name;
      scalars.assertClose(
          reference.get(j).toList(), own.get(j).toList(), scalars.sumBound(count), what);
    }
  }

  /** Short vectors meet every number of terms, and long ones a random one. */
  private static int[] termsFor(Random random, int size) {
    return size <= 17 ? TERMS : new int[] {TERMS[1 + random.nextInt(TERMS.length - 1)]};
  }

  private List<List<T>> draw(Random random, int size, int count) {
    return Stream.generate(() -> scalars.draw(random, size)).limit(count).toList();
  }

  private List<Vector<T>> vectors(VectorSpace<T> space, List<List<T>> entries) {
    return entries.stream().map(space::vector).toList();
  }
}
