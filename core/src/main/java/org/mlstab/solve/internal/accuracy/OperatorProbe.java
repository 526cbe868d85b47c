package org.mlstab.solve.internal.accuracy;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.residual.Probes;

/** Tries a caller's operator on two vectors, for faults that would pass for round-off. */
final class OperatorProbe<T> {
  private final LinearOperator<T> operator;
  private final Field<T> field;
  private final Vector<T> v;
  private final Vector<T> w;
  private final Vector<T> ofV;
  private final Vector<T> ofW;

  /** A third of the digits may go to the conditioning of the operator. */
  private final Magnitude allowed;

  private int applications;

  OperatorProbe(LinearOperator<T> operator, VectorSpace<T> space) {
    this.operator = operator;
    field = space.field();
    v = Probes.scrambled(space.ones(), 0);
    w = Probes.scrambled(space.ones(), 1);
    ofV = image(v, space.zeros());
    ofW = image(w, space.zeros());
    Magnitude u = field.unitRoundoff();
    allowed = u.isZero() ? u : Magnitude.of(1, u.exponent() / 3).max(u.times(16));
  }

  /** Returns how often the operator has been applied. */
  int applications() {
    return applications;
  }

  /** Returns whether what the output held before shows in the result. */
  boolean addsToItsOutput() {
    Vector<T> again = image(v, ofW.copy());
    again.subtractScaled(field.one(), ofV);
    again.subtractScaled(field.one(), ofW);
    return !ofW.norm().isZero() && again.norm().isAtMost(allowed.times(ofW.norm()));
  }

  /** Returns whether the image of v + w is not the sum of their images, beyond round-off. */
  boolean isNotLinear() {
    Vector<T> sum = v.copy();
    sum.addScaled(field.one(), w);
    Vector<T> gap = image(sum, v.space().zeros());
    gap.subtractScaled(field.one(), ofV);
    gap.subtractScaled(field.one(), ofW);
    Magnitude size = gap.norm();
    return size.isFinite() && allowed.times(ofV.norm().plus(ofW.norm())).isBelow(size);
  }

  /** Returns whether ⟨w, A·v⟩ = ⟨A·w, v⟩ to round-off. */
  boolean isHermitian() {
    Magnitude gap = field.magnitude(field.subtract(w.dot(ofV), ofW.dot(v)));
    return gap.isAtMost(field.unitRoundoff().times(64).times(ofV.norm()).times(w.norm()));
  }

  private Vector<T> image(Vector<T> in, Vector<T> out) {
    applications++;
    operator.apply(in, out);
    return out;
  }
}
