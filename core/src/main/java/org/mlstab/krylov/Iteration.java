package org.mlstab.krylov;

import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;

/**
 * What the solver lends to one {@link Recurrence}. Not for users to implement.
 *
 * <p>Write B for A·M⁻¹, and ⟨u, v⟩ for uᴴv. The solver scales r to a norm near 1, and M⁻¹ where B
 * is far from that size, both by exact powers of the radix. A recurrence therefore needs no guard
 * against the units of A or b. Under MPI every process runs the same recurrence on its own rows.
 *
 * @param <T> the scalar type
 */
public interface Iteration<T> {
  /** Returns the scalars. */
  Field<T> field();

  /** Returns the method's parameter, such as a restart length: from 1 to the order of A. */
  int n();

  /** Returns r, which starts as b − A·x, and which the recurrence updates in place. */
  Vector<T> residual();

  /** Returns a vector of zeros, for use until this recurrence ends. */
  Vector<T> newVector();

  /**
   * Returns the shadow vectors that the caller chose; by default r, and then random ones. After a
   * breakdown all are random. Call it before changing r.
   */
  List<Vector<T>> shadows(int count);

  /** Sets hat = M⁻¹·v and out = A·hat, for three distinct vectors. */
  void apply(Vector<T> v, Vector<T> hat, Vector<T> out);

  /** Sets out = M⁻¹·v, for distinct vectors. */
  void precondition(Vector<T> v, Vector<T> out);

  /** Sets out = A·v, for distinct vectors. */
  void multiply(Vector<T> v, Vector<T> out);

  /** Sets v = Bᴴ·v. The method must say that it {@linkplain KrylovMethod#needsAdjoint needs it}. */
  void applyAdjoint(Vector<T> v);

  /** Sets x += α·direction. The matching update of the residual is r −= α·A·direction. */
  void advance(T alpha, Vector<T> direction);

  /** Returns whether this ‖r‖ ends the recurrence. Return it then, before dividing 0 by 0. */
  boolean isSmallEnough(Magnitude norm);

  /**
   * Returns numerator/denominator. A zero denominator or a result that is not finite ends the
   * recurrence with a breakdown, by an exception that must not be caught.
   *
   * @param name of the denominator, for the message
   */
  T divide(T numerator, T denominator, String name);

  /**
   * Returns the γ that minimises ‖u − Σ γⱼ·vⱼ‖, from one global reduction. The last γ is the ω of a
   * stabilised method: it is lengthened where its cosine is below κ, and is zero only if the others
   * leave no residual.
   */
  List<T> minimise(Vector<T> u, List<Vector<T>> vectors);

  /**
   * Requires Aᴴ = A, and makes M⁻¹ Hermitian by averaging it with its adjoint if it is not. Call it
   * first. The test costs two products in each attempt.
   *
   * @throws IllegalArgumentException if A is not Hermitian
   */
  void requireHermitian();

  /** As {@link #requireHermitian}, for Aᵀ = A without conjugation. */
  void requireSymmetric();

  /** Shows a coefficient to the {@link Observer}, if there is one, and returns it. */
  T report(String name, T value);

  /** Returns ⟨u, v⟩, and shows it with its cosine to the {@link Observer}, if there is one. */
  T dot(String name, Vector<T> u, Vector<T> v);
}
