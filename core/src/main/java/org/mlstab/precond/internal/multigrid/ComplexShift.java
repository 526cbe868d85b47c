package org.mlstab.precond.internal.multigrid;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;

/**
 * Turns A = K − k²·M into K − (1 ± iβ)·k²·M, whose waves die out quickly enough for multigrid
 * (Erlangga, Oosterlee and Vuik, 2006). K annihilates constants, so a row sum that opposes the
 * diagonal is −k² times the lumped mass. The sign is that of the damping which A already has.
 */
final class ComplexShift {
  private ComplexShift() {}

  /** Returns the shifted matrix, given also A's product. Collective. */
  static <T> PartitionedMatrix<T> of(
      PartitionedMatrix<T> a, LinearOperator<T> product, double beta) {
    Field<T> field = a.field();
    if (!field.isComplex()) {
      throw new PreconditionerException(
          "multigrid's complex shift needs a complex field, but " + field.name() + " is real");
    }
    CsrMatrix<T> local = a.local();
    int[] diagonal = local.pattern().diagonal();
    Vector<T> sums = local.space().zeros();
    product.apply(local.space().ones(), sums);
    double damping = 0;
    for (int i = 0; i < local.rows(); i++) {
      T pivot = local.get(i, i);
      damping += field.isZero(pivot) ? 0 : angle(field, pivot);
    }
    boolean negative = a.ranks().sum(Math.round(damping * 0x1p20)) < 0;
    T factor = field.complex(field.zero(), field.fromDouble(negative ? beta : -beta));
    Vector<T> values = local.values().copy();
    for (int i = 0; i < local.rows(); i++) {
      T pivot = local.get(i, i);
      T mass = field.realPart(sums.get(i));
      if (!field.isZero(pivot) && field.toDouble(field.divide(mass, pivot)) < 0) {
        values.set(diagonal[i], field.add(pivot, field.multiply(factor, mass)));
      }
    }
    return a.with(new CsrMatrix<>(local.pattern(), values));
  }

  /** Returns sin(arg z)·cos(arg z), which is the same for z and −z. */
  private static <T> double angle(Field<T> field, T z) {
    return field.toDouble(field.imaginaryPart(field.divide(z, field.conjugate(z)))) / 2;
  }
}
