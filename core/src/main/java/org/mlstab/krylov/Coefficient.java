package org.mlstab.krylov;

import java.util.Optional;
import org.mlstab.algebra.Magnitude;

/**
 * A scalar that a step computed. Immutable, and not for users to implement.
 *
 * <table>
 *   <caption>The names that the built-in methods use</caption>
 *   <tr><th>Name<th>Meaning<th>Cosine between
 *   <tr><td>{@code alpha}<td>the step length: r −= α·w<td>
 *   <tr><td>{@code beta}<td>the weight of an earlier direction in the new one<td>
 *   <tr><td>{@code rho}<td>α's numerator ⟨q, r⟩<td>q and r
 *   <tr><td>{@code pivot}<td>α's denominator ⟨q, w⟩<td>q and w
 *   <tr><td>{@code omega}<td>the minimising step r = u − ω·t, after κ<td>u and t
 *   <tr><td>{@code gamma}<td>another weight in a minimising step<td>
 *   <tr><td>{@code h}<td>an entry of the Hessenberg matrix's new column<td>
 * </table>
 *
 * @param <T> the scalar type
 */
public interface Coefficient<T> {
  /** Returns the name. */
  String name();

  /** Returns which direction or shadow it belongs to, from 0; 0 where there is only one. */
  int index();

  /** Returns the value. */
  T value();

  /** Returns |⟨u, v⟩|/(‖u‖·‖v‖) for its two vectors, if any. Near zero, it has lost digits. */
  Optional<Magnitude> cosine();
}
