package org.mlstab.testkit.internal;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;

/** The laws of a linear operator on one space. */
public final class OperatorLaws<T> {
  private static final int SAMPLES = 5;

  private final LinearOperator<T> operator;
  private final VectorSpace<T> space;
  private final Magnitude tolerance;
  private final Scalars<T> scalars;

  public OperatorLaws(LinearOperator<T> operator, VectorSpace<T> space, Magnitude tolerance) {
    this.operator = operator;
    this.space = space;
    this.tolerance = tolerance;
    this.scalars = new Scalars<>(space.field());
  }

  public Stream<DynamicTest> all() {
    return Stream.of(
        Effort.law("the output is overwritten and the input kept", SAMPLES, this::overwrites),
        Effort.law("the operator is linear", SAMPLES, this::linear),
        Effort.law("residual is b - Ax", SAMPLES, this::residual),
        Effort.law("the adjoint, if any, has <y, Ax> = <A^H y, x>", SAMPLES, this::adjoint));
  }

  /** Checks each law on one sample. */
  void check(Random random) {
    overwrites(random);
    linear(random);
    residual(random);
    adjoint(random);
  }

  private void overwrites(Random random) {
    overwrites(operator, random);
    if (operator.hasAdjoint()) {
      overwrites(operator::applyAdjoint, random);
    }
  }

  private void overwrites(LinearOperator<T> map, Random random) {
    List<T> entries = scalars.draw(random, space.size());
    Vector<T> x = space.vector(entries);
    Vector<T> fresh = image(map, x);
    scalars.assertSame(entries, x, "the input after a product");
    Vector<T> used = fresh.copy();
    used.scale(space.field().fromDouble(-64));
    map.apply(x, used);
    assertClose(fresh, used, fresh.norm(), "a product into a used vector");
  }

  private void linear(Random random) {
    Vector<T> x = draw(random);
    Vector<T> y = draw(random);
    T alpha = scalars.draw(random);
    Vector<T> expected = image(operator, x);
    Vector<T> other = image(operator, y);
    Magnitude size = expected.norm().plus(other.norm());
    expected.addScaled(alpha, other);
    x.addScaled(alpha, y);
    assertClose(expected, image(operator, x), size, "A(x + αy)");
  }

  private void residual(Random random) {
    Vector<T> x = draw(random);
    Vector<T> b = draw(random);
    Vector<T> product = image(operator, x);
    Vector<T> expected = b.copy();
    expected.subtractScaled(space.field().one(), product);
    Vector<T> r = draw(random);
    operator.residual(b, x, r);
    assertClose(expected, r, b.norm().plus(product.norm()), "b − A·x");
  }

  private void adjoint(Random random) {
    Vector<T> x = draw(random);
    Vector<T> y = draw(random);
    if (!operator.hasAdjoint()) {
      assertThrows(UnsupportedOperationException.class, () -> operator.applyAdjoint(x, y));
      return;
    }
    Vector<T> forward = image(operator, x);
    Vector<T> backward = image(operator::applyAdjoint, y);
    Magnitude size = y.norm().times(forward.norm()).max(backward.norm().times(x.norm()));
    scalars.assertClose(y.dot(forward), backward.dot(x), tolerance.times(size), () -> "⟨Aᴴy, x⟩");
  }

  private Vector<T> draw(Random random) {
    return space.vector(scalars.draw(random, space.size()));
  }

  private Vector<T> image(LinearOperator<T> map, Vector<T> x) {
    Vector<T> y = space.zeros();
    map.apply(x, y);
    return y;
  }

  private void assertClose(Vector<T> expected, Vector<T> actual, Magnitude size, String what) {
    scalars.assertClose(expected.toList(), actual.toList(), tolerance.times(size), what);
  }
}
