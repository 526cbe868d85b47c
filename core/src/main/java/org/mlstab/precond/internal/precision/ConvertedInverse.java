package org.mlstab.precond.internal.precision;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Scaling;
import org.mlstab.kernel.Spare;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.InverseFacts;

/**
 * M⁻¹ for A, from that for radix^power·A in another field. Where that field has less range, each
 * vector is first scaled to a norm near 1.
 */
final class ConvertedInverse<T, S> implements Inverse<T> {
  private final Inverse<S> inner;
  private final Conversion<T, S> conversion;
  private final VectorSpace<S> space;
  private final int matrixPower;
  private final Spare<List<Vector<S>>> spare;

  ConvertedInverse(
      Inverse<S> inner, Conversion<T, S> conversion, VectorSpace<S> space, int matrixPower) {
    this.inner = inner;
    this.conversion = conversion;
    this.space = space;
    this.matrixPower = matrixPower;
    spare = new Spare<>(() -> List.of(space.zeros(), space.zeros()));
  }

  @Override
  public InverseFacts facts() {
    InverseFacts own = inner.facts();
    Magnitude roundoff = conversion.target().unitRoundoff();
    boolean narrow = own.narrow() || roundoff.compareTo(conversion.source().unitRoundoff()) > 0;
    return new InverseFacts(
        own.details(), own.entries(), own.bytes(), own.complete(), narrow, own.figures());
  }

  @Override
  public void apply(Vector<T> x, Vector<T> y) {
    applyAll(List.of(x), List.of(y), false);
  }

  @Override
  public boolean hasAdjoint() {
    return inner.hasAdjoint();
  }

  @Override
  public void applyAdjoint(Vector<T> x, Vector<T> y) {
    applyAll(List.of(x), List.of(y), true);
  }

  @Override
  public void applyAll(List<Vector<T>> x, List<Vector<T>> y, boolean adjoint) {
    int count = x.size();
    List<Vector<S>> kept = spare.take();
    List<Vector<S>> in = new ArrayList<>(count);
    List<Vector<S>> out = new ArrayList<>(count);
    int[] power = new int[count];
    boolean[] finite = new boolean[count];
    for (int j = 0; j < count; j++) {
      in.add(j == 0 ? kept.get(0) : space.zeros());
      out.add(j == 0 ? kept.get(1) : space.zeros());
      power[j] = conversion.losesRange() ? -Scaling.power(conversion.source(), x.get(j).norm()) : 0;
      finite[j] = conversion.toTarget(x.get(j), power[j], in.get(j));
    }
    inner.applyAll(in, out, adjoint);
    for (int j = 0; j < count; j++) {
      if (!finite[j]) {
        y.get(j).copyFrom(x.get(j));
      } else if (!conversion.toSource(out.get(j), matrixPower - power[j], y.get(j))) {
        applyAfterOverflow(x.get(j), y.get(j), adjoint, power[j], kept);
      }
    }
    spare.giveBack(kept);
  }

  /**
   * Tries a smaller input, and otherwise leaves y not finite, as M⁻¹ in the solve's field would.
   */
  private void applyAfterOverflow(
      Vector<T> x, Vector<T> y, boolean adjoint, int failed, List<Vector<S>> work) {
    Field<T> field = conversion.source();
    int power = failed - Scaling.power(field, Magnitude.of(1, conversion.largestExponent() / 2));
    if (conversion.losesRange() && conversion.toTarget(x, power, work.get(0))) {
      inner.applyAll(work.subList(0, 1), work.subList(1, 2), adjoint);
      if (conversion.toSource(work.get(1), matrixPower - power, y)) {
        return;
      }
    }
    try {
      y.fill(field.divide(field.zero(), field.zero()));
    } catch (ArithmeticException noNaN) {
      throw new ArithmeticException(
          "the preconditioner overflowed in " + conversion.target().name());
    }
  }
}
