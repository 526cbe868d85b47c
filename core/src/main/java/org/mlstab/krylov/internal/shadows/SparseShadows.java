package org.mlstab.krylov.internal.shadows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.spi.FusedKernels;
import org.mlstab.krylov.internal.Reduction;

/** The sparse shadows: t_s holds the signs on the global rows ≡ s mod count. */
final class SparseShadows<T> implements ShadowVectors<T> {
  private final Reduction<T> reduction;
  private final double[] signs;
  private final int count;
  private final int firstResidue;

  SparseShadows(Reduction<T> reduction, double[] signs, int count, long firstRow) {
    this.reduction = reduction;
    this.signs = signs;
    this.count = count;
    this.firstResidue = (int) (firstRow % count);
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public Supplier<List<T>> project(Vector<T> v, int from, int to) {
    List<T> sums = new ArrayList<>(FusedKernels.of(v.local()).signedSums(signs, count));
    Collections.rotate(sums, firstResidue);
    return reduction.sums(sums.subList(from, to));
  }

  @Override
  public void copyTo(int s, Vector<T> out) {
    Field<T> field = out.space().field();
    T one = field.one();
    T minusOne = field.negate(one);
    out.fill(field.zero());
    for (int i = Math.floorMod(s - firstResidue, count); i < signs.length; i += count) {
      out.set(i, signs[i] > 0 ? one : minusOne);
    }
  }
}
