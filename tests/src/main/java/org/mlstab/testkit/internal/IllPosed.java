package org.mlstab.testkit.internal;

import java.util.Random;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** A small system on which a computed residual is likely to mislead. */
public record IllPosed<T>(SparseMatrix<T> a, Vector<T> b) {
  private static final int LARGEST_ORDER = 6;

  /**
   * Draws a chain whose rows sum to zero, so that it is singular or within a rounding of that. One
   * in four is grounded at its first row. The right-hand side is rarely in the range of the others.
   *
   * @param spread rows, and for some the columns, are scaled by powers of the radix up to this
   */
  public static <T> IllPosed<T> draw(Field<T> field, Random random, int spread) {
    int order = 2 + random.nextInt(LARGEST_ORDER - 1);
    int[] rows = random.ints(order, -spread, spread + 1).toArray();
    int columnSpread = random.nextInt(3) == 0 ? spread : 0;
    int[] columns = random.ints(order, -columnSpread, columnSpread + 1).toArray();
    boolean uniform = random.nextBoolean();
    T common = weight(field, random);
    SparseMatrixBuilder<T> a = SparseMatrix.builder(field, order, order);
    for (int i = 0; i < order; i++) {
      for (int j = i - 1; j <= i + 1; j += 2) {
        if (j >= 0 && j < order) {
          T weight = uniform ? common : weight(field, random);
          a.add(i, i, field.scale(weight, rows[i] + columns[i]));
          a.add(i, j, field.negate(field.scale(weight, rows[i] + columns[j])));
        }
      }
    }
    if (random.nextInt(4) == 0) {
      a.add(0, 0, field.scale(common, rows[0] + columns[0]));
    }
    SparseMatrix<T> matrix = a.build();
    boolean scaled = random.nextBoolean();
    return new IllPosed<>(
        matrix,
        matrix
            .space()
            .vector(
                i ->
                    field.scale(
                        field.fromDouble(i == 0 ? 1 : random.nextInt(3) - 1),
                        scaled ? rows[i] : 0)));
  }

  private static <T> T weight(Field<T> field, Random random) {
    T re = field.parse("0." + (1 + random.nextInt(9)));
    return field.isComplex() ? field.complex(re, field.parse("0." + random.nextInt(9))) : re;
  }
}
