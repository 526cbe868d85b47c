package org.mlstab.real.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The block substitutions on the Vector API. The fourth lane of each column is discarded. */
public final class SimdBlockSweeps extends BlockSweeps {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_256;

  @Override
  void forward(int[] first, int[] column, double[] v, double[] d, double[] b, double[] x) {
    int t = 0;
    for (int k = 1; k < first.length; k++) {
      int i = 3 * k - 3;
      DoubleVector sum = fromArray(S, d, 3 * i).mul(broadcast(S, b[i]));
      sum = fromArray(S, d, 3 * i + 3).fma(broadcast(S, b[i + 1]), sum);
      sum = fromArray(S, d, 3 * i + 6).fma(broadcast(S, b[i + 2]), sum);
      for (int last = first[k]; t != last; t++) {
        sum = fromArray(S, v, 3 * t).fma(broadcast(S, -x[column[t]]), sum);
      }
      x[i] = sum.lane(0);
      x[i + 1] = sum.lane(1);
      x[i + 2] = sum.lane(2);
    }
  }

  @Override
  void backward(int[] first, int[] column, double[] v, double[] x) {
    int t = first[first.length - 1] - 1;
    for (int k = first.length - 2; k >= 0; k--) {
      // A vector load of x here would wait for the stores of the row before.
      DoubleVector sum = DoubleVector.zero(S);
      for (int last = first[k] - 1; t != last; t--) {
        sum = fromArray(S, v, 3 * t).fma(broadcast(S, x[column[t]]), sum);
      }
      x[3 * k] -= sum.lane(0);
      x[3 * k + 1] -= sum.lane(1);
      x[3 * k + 2] -= sum.lane(2);
    }
  }
}
