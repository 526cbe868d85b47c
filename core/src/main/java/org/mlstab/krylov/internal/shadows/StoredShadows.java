package org.mlstab.krylov.internal.shadows;

import java.util.List;
import java.util.function.Supplier;
import org.mlstab.algebra.Vector;
import org.mlstab.krylov.internal.Reduction;

/** Test vectors held in full, in a list that may grow. */
public record StoredShadows<T>(Reduction<T> reduction, List<Vector<T>> vectors)
    implements ShadowVectors<T> {
  @Override
  public int count() {
    return vectors.size();
  }

  @Override
  public Supplier<List<T>> project(Vector<T> v, int from, int to) {
    return reduction.project(v, vectors.subList(from, to));
  }

  @Override
  public void copyTo(int s, Vector<T> out) {
    out.copyFrom(vectors.get(s));
  }
}
