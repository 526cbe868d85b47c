package org.mlstab.krylov.internal.shadows;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;

/** The vectors t_s that a sweep takes inner products with. */
public interface ShadowVectors<T> {
  /** Returns how many exist so far. */
  int count();

  /** Returns ⟨t_s, v⟩ for s from inclusive to exclusive. */
  Supplier<List<T>> project(Vector<T> v, int from, int to);

  /** Sets out = t_s. */
  void copyTo(int s, Vector<T> out);

  /**
   * Offers the residual from which slot s is about to be filled for the first time.
   *
   * @param image B·r, if the method has it anyway
   */
  default void offer(int s, Vector<T> r, @Nullable Vector<T> image) {}

  /** Returns the vectors in full, newly made. */
  default List<Vector<T>> copies(VectorSpace<T> space) {
    List<Vector<T>> copies = new ArrayList<>();
    for (int s = 0; s < count(); s++) {
      copies.add(space.zeros());
      copyTo(s, copies.get(s));
    }
    return copies;
  }
}
