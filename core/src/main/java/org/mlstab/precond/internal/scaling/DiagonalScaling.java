package org.mlstab.precond.internal.scaling;

import java.util.Arrays;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.sparse.internal.CsrMatrix;

/** Â = R·A·C for diagonal R and C. Their entries are powers of the radix, so nothing is rounded. */
public final class DiagonalScaling<T> {
  private final Field<T> field;
  private final int[] rowPower;
  private final int[] columnPower;

  /** Rounds scale factors to powers that the field can hold. */
  public DiagonalScaling(Field<T> field, LogScales scales) {
    this(field, scales.factors());
  }

  DiagonalScaling(Field<T> field, LogScales.Factors scales) {
    this.field = field;
    double bits = StrictMath.log(field.radix()) / StrictMath.log(2);
    int whole = (int) Math.round((double) scales.offset / bits);
    double rest = (double) scales.offset - whole * bits;
    int[] rows = round(scales.row, rest, bits);
    int[] columns = round(scales.column, 0, bits);
    // R·s and C/s give the same Â. Choose s to keep both as near 1 as possible.
    int up = Math.max(max(rows) - whole, -min(columns));
    int down = Math.max(whole - min(rows), max(columns));
    int shift = (down - up) / 2;
    int limit = largestPower(Math.max(up + shift, down - shift));
    rowPower = shifted(rows, shift - whole, limit);
    columnPower = shifted(columns, -shift, limit);
  }

  /** Returns Â. */
  public CsrMatrix<T> apply(CsrMatrix<T> matrix) {
    Csr pattern = matrix.pattern();
    int[] power = new int[pattern.entries()];
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        power[p] = rowPower[i] + columnPower[pattern.column[p]];
      }
    }
    VectorSpace<T> space = matrix.values().space();
    if (!holds(max(rowPower) + max(columnPower)) || !holds(min(rowPower) + min(columnPower))) {
      return new CsrMatrix<>(pattern, space.vector(p -> field.scale(matrix.valueAt(p), power[p])));
    }
    Vector<T> values = powers(power, space);
    values.setProducts(values, matrix.values());
    return new CsrMatrix<>(pattern, values);
  }

  /** Returns the radix to each power, making each distinct scalar once. Overwrites the powers. */
  private Vector<T> powers(int[] power, VectorSpace<T> space) {
    int least = min(power);
    long range = (long) max(power) - least + 1;
    if (range > power.length) {
      return space.vector(k -> field.scale(field.one(), power[k]));
    }
    for (int k = 0; k < power.length; k++) {
      power[k] -= least;
    }
    Vector<T> result = space.zeros();
    result.gather(field.space((int) range).vector(k -> field.scale(field.one(), least + k)), power);
    return result;
  }

  /** Returns C·inverse·R, which is to A what the given operator is to Â. */
  public LinearOperator<T> undo(LinearOperator<T> inverse, VectorSpace<T> space) {
    Vector<T> rows = powers(rowPower.clone(), space);
    Vector<T> columns = powers(columnPower.clone(), space);
    Vector<T> scratch = space.zeros();
    LinearOperator<T> forward = between(rows, inverse, columns, scratch);
    return inverse.hasAdjoint()
        ? LinearOperator.withAdjoint(
            forward, between(columns, inverse::applyAdjoint, rows, scratch))
        : forward;
  }

  private LinearOperator<T> between(
      Vector<T> before, LinearOperator<T> operator, Vector<T> after, Vector<T> scratch) {
    return (x, y) -> {
      y.setProducts(before, x);
      synchronized (scratch) {
        operator.apply(y, scratch);
        y.setProducts(after, scratch);
      }
    };
  }

  /** Returns the wanted power, or a smaller one if the field lacks the range. */
  private int largestPower(int wanted) {
    int power = wanted;
    while (!holds(power) || !holds(-power)) {
      power--;
    }
    return power;
  }

  private boolean holds(int power) {
    return field
        .magnitude(field.scale(field.scale(field.one(), power), -power))
        .equals(Magnitude.ONE);
  }

  private static int[] round(double[] logs, double less, double bits) {
    return Arrays.stream(logs).mapToInt(log -> (int) Math.round((log - less) / bits)).toArray();
  }

  private static int[] shifted(int[] powers, int shift, int limit) {
    return Arrays.stream(powers).map(p -> Math.max(-limit, Math.min(limit, p + shift))).toArray();
  }

  private static int max(int[] powers) {
    return Arrays.stream(powers).max().orElse(0);
  }

  private static int min(int[] powers) {
    return Arrays.stream(powers).min().orElse(0);
  }
}
