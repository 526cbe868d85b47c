package org.mlstab.krylov.internal;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;

/** Tests an operator for symmetry on two random vectors, so that it needs no entries. */
final class SymmetryProbe<T> {
  /** The asymmetry allowed, as a power of the unit round-off: 5e-6 for A in double. */
  private static final double MATRIX_SHARE = 1.0 / 3;

  /** M⁻¹ may be applied in a lower precision: 6e-4 in double. */
  private static final double INVERSE_SHARE = 1.0 / 5;

  private static final long SEED = 0x5eed;

  private final Field<T> field;
  private final Vector<T> u;
  private final Vector<T> v;
  private final Vector<T> image;

  private SymmetryProbe(IterationState<T> state) {
    field = state.field;
    u = state.workspace.randomShadows().draw(0, true, SEED);
    v = state.workspace.randomShadows().draw(1, true, SEED);
    image = state.scratch;
  }

  /** Checks A, and has M⁻¹ replaced by its symmetric part if it needs that; once per attempt. */
  static <T> void require(IterationState<T> state, boolean hermitian) {
    CountedOperator<T> operator = state.operator;
    if (operator.isKnownSymmetric()) {
      return;
    }
    SymmetryProbe<T> probe = new SymmetryProbe<>(state);
    String label = state.settings.method().label();
    String kind = hermitian && state.field.isComplex() ? "Hermitian" : "symmetric";
    if (!probe.passes(operator::multiply, hermitian, MATRIX_SHARE)) {
      boolean other =
          state.field.isComplex() && probe.passes(operator::multiply, !hermitian, MATRIX_SHARE);
      String advice =
          hermitian
              ? "it is complex symmetric, which suits cocr"
              : "it is Hermitian, which suits cg";
      throw new IllegalArgumentException(
          ("method " + label + " needs a " + kind + " matrix, but A is not " + kind + ": ")
              + (other ? advice : "choose a method for general matrices, such as second"));
    }
    if (!probe.passes(operator::precondition, hermitian, INVERSE_SHARE)) {
      LinearOperator<T> inverse = operator.preconditioner();
      checkArgument(
          inverse.hasAdjoint(),
          "method %s needs a %s preconditioner, or one with an adjoint to average it with",
          label,
          kind);
      operator.useSymmetric(symmetricPart(inverse, hermitian, state.r.space()));
    } else {
      operator.useSymmetric(operator.preconditioner());
    }
  }

  /** Compares ⟨u, A·v⟩ with ⟨A·u, v⟩, or uᵀA·v with vᵀA·u. They differ by about ‖A − Aᴴ‖_F. */
  private boolean passes(LinearOperator<T> operator, boolean hermitian, double share) {
    T forward = form(u, operator, v, hermitian);
    Magnitude size = image.norm(); // about ‖A‖_F
    T backward = form(v, operator, u, hermitian);
    size = size.max(image.norm());
    Magnitude gap =
        field.magnitude(field.subtract(forward, hermitian ? field.conjugate(backward) : backward));
    Magnitude roundoff = field.unitRoundoff();
    Magnitude allowed =
        roundoff.isZero()
            ? roundoff
            : Magnitude.of(1, Math.round(share * roundoff.exponent()))
                .plus(roundoff.times(u.norm()).times(8));
    // An overflow says nothing of symmetry, and the iteration will report it.
    return !gap.isFinite() || !size.isFinite() || gap.isAtMost(allowed.times(size));
  }

  /** Returns ⟨left, A·right⟩, or the conjugate of leftᵀ·A·right. */
  private T form(Vector<T> left, LinearOperator<T> operator, Vector<T> right, boolean hermitian) {
    operator.apply(right, image);
    if (!hermitian) {
      image.conjugate();
    }
    return left.dot(image);
  }

  /** Returns (M⁻¹ + M⁻ᴴ)/2, or (M⁻¹ + M⁻ᵀ)/2 with M⁻ᵀ·x = conj(M⁻ᴴ·conj x). */
  private static <T> LinearOperator<T> symmetricPart(
      LinearOperator<T> inverse, boolean hermitian, VectorSpace<T> space) {
    Vector<T> mirrored = space.zeros();
    T half = space.field().fromDouble(0.5);
    return (x, y) -> {
      if (hermitian) {
        inverse.applyAdjoint(x, mirrored);
      } else {
        y.copyFrom(x);
        y.conjugate();
        inverse.applyAdjoint(y, mirrored);
        mirrored.conjugate();
      }
      inverse.apply(x, y);
      y.combine(null, List.of(half, half), List.of(y, mirrored));
    };
  }
}
