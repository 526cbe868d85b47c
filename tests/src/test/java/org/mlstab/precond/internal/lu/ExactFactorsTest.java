package org.mlstab.precond.internal.lu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.precond.Matrices.RATIONAL;
import static org.mlstab.precond.Matrices.apply;
import static org.mlstab.precond.Matrices.ramp;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.BuildContext;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

class ExactFactorsTest {
  /** Entries of ±1 cancel often, so pivots vanish on the way and must be exchanged or delayed. */
  @Property(tries = 120, seed = "14")
  void theFactorsMultiplyToThePermutedMatrix(
      @ForAll @IntRange(min = 1, max = 50) int order, @ForAll long seed, @ForAll boolean mirrored) {
    SparseMatrix<BigFraction> a = random(order, new Random(seed), mirrored);
    LuInverse<BigFraction> lu =
        (LuInverse<BigFraction>)
            LuAnalysis.of(a, BuildContext.unlimited())
                .factor(Lu.Precision.AUTOMATIC, BuildContext.unlimited());
    Triangles factors = lu.factors;
    BigFraction[][] product = product(lu);
    int differing = 0;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        differing +=
            product[factors.stepOfRow[i]][factors.stepOfColumn[j]].equals(a.get(i, j)) ? 0 : 1;
      }
    }
    int perturbed = lu.facts().figures().get("perturbedPivots").intValue();
    assertThat(differing).as("entries that differ").isEqualTo(perturbed);
    assertThat(perturbed > 0).as("perturbed if and only if singular").isEqualTo(isSingular(a));
    if (perturbed == 0) {
      Vector<BigFraction> x = ramp(a.space());
      assertThat(apply(lu, a.times(x)).toList()).isEqualTo(x.toList());
      assertThat(apply(lu::applyAdjoint, apply(a::applyAdjoint, x)).toList()).isEqualTo(x.toList());
    }
    cover("singular", perturbed > 0);
    cover("delayed", perturbed == 0 && factors.delays > 0);
    cover("reducible", perturbed == 0 && factors.outerRow.length > 0);
  }

  private static void cover(String label, boolean seen) {
    Statistics.label(label).collect(seen).coverage(c -> c.check(true).count(n -> n >= 2));
  }

  private static SparseMatrix<BigFraction> random(int order, Random random, boolean mirrored) {
    SparseMatrixBuilder<BigFraction> builder = SparseMatrix.builder(RATIONAL, order, order);
    int offset = random.nextBoolean() ? 0 : random.nextInt(order);
    for (int i = 0; i < order; i++) {
      for (int k = 0; k < 3; k++) {
        int j = k == 0 ? (i + offset) % order : random.nextInt(order);
        if (i == j && i % 3 == 2) {
          continue; // A saddle point.
        }
        builder.add(i, j, BigFraction.of(random.nextBoolean() ? 1 : -1));
        if (mirrored) {
          builder.add(j, i, BigFraction.of(random.nextBoolean() ? 1 : -2));
        }
      }
    }
    return builder.build();
  }

  /** Returns L·U, plus the entries outside the diagonal blocks. */
  private static BigFraction[][] product(LuInverse<BigFraction> lu) {
    Triangles factors = lu.factors;
    BigFraction[][] sum = new BigFraction[factors.order()][factors.order()];
    Arrays.stream(sum).forEach(row -> Arrays.fill(row, BigFraction.ZERO));
    for (int p = 0; p < factors.outerRow.length; p++) {
      sum[factors.outerRow[p]][factors.outerColumn[p]] = lu.kernels.get(factors.outer, p);
    }
    for (Front front : factors.fronts) {
      int m = front.rows().length;
      int q = front.pivots();
      for (int k = 0; k < q; k++) {
        for (int i = k; i < m; i++) {
          int row = front.rows()[i];
          BigFraction l =
              i == k ? BigFraction.ONE : lu.kernels.get(front.panel(), front.at() + i + k * m);
          assertThat(row).isGreaterThanOrEqualTo(front.rows()[k]);
          for (int j = k; j < front.columns().length && l.signum() != 0; j++) {
            int at = j < q ? front.at() + k + j * m : front.upperAt() + k + (j - q) * q;
            int column = front.columns()[j];
            sum[row][column] = sum[row][column].add(l.multiply(lu.kernels.get(front.panel(), at)));
          }
        }
      }
    }
    return sum;
  }

  /** Eliminates densely, modulo a prime that these small determinants are unlikely to hold. */
  private static boolean isSingular(SparseMatrix<BigFraction> a) {
    long prime = Integer.MAX_VALUE;
    int n = a.rows();
    long[][] rows = new long[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        rows[i][j] = a.get(i, j).longValue();
      }
    }
    for (int k = 0; k < n; k++) {
      int pivot = k;
      while (pivot < n && rows[pivot][k] == 0) {
        pivot++;
      }
      if (pivot == n) {
        return true;
      }
      long[] top = rows[pivot];
      rows[pivot] = rows[k];
      for (int i = k + 1; i < n; i++) {
        for (int j = n - 1; j >= k; j--) {
          rows[i][j] = (rows[i][j] * top[k] - rows[i][k] * top[j]) % prime;
        }
      }
    }
    return false;
  }
}
