package org.mlstab.precond;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** Small matrices for the tests of preconditioners and policies. */
public final class Matrices {
  public static final Field<BigFraction> RATIONAL = RationalField.get();
  public static final Field<Double> DOUBLE = DoubleField.get();

  private Matrices() {}

  /** Reads rows separated by semicolons. A dot is an entry that is not stored. */
  public static <T> SparseMatrix<T> parse(Field<T> field, String text) {
    String[] rows = text.split(";");
    SparseMatrixBuilder<T> builder =
        SparseMatrix.builder(field, rows.length, rows[0].strip().split(" +").length);
    for (int i = 0; i < rows.length; i++) {
      String[] cells = rows[i].strip().split(" +");
      for (int j = 0; j < cells.length; j++) {
        if (!cells[j].equals(".")) {
          builder.add(i, j, field.parse(cells[j]));
        }
      }
    }
    return builder.build();
  }

  public static <T> Vector<T> vector(Field<T> field, String text) {
    List<T> entries = Stream.of(text.split(" ")).map(field::parse).toList();
    return field.space(entries.size()).vector(entries);
  }

  /** Returns a matrix with a hidden permutation of dominant entries, so that it is nonsingular. */
  public static <T> SparseMatrix<T> scrambled(Field<T> field, int order, long seed) {
    Random random = new Random(seed);
    List<Integer> target = new ArrayList<>(IntStream.range(0, order).boxed().toList());
    Collections.shuffle(target, random);
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, order, order);
    for (int i = 0; i < order; i++) {
      builder.add(i, target.get(i), field.fromDouble(20 + random.nextInt(20)));
      for (int k = 0; k < 3; k++) {
        T im = field.fromDouble(field.isComplex() ? random.nextInt(5) - 2 : 0);
        builder.add(
            i, random.nextInt(order), field.complex(field.fromDouble(random.nextInt(9) - 4), im));
      }
    }
    return builder.build();
  }

  /** Returns the five-point stencil with −1 beside the diagonal. */
  public static SparseMatrix<Double> grid(int side, double diagonal) {
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(DOUBLE, side * side, side * side);
    for (int k = 0; k < side * side; k++) {
      builder.add(k, k, diagonal);
      for (int stride : new int[] {1, side}) {
        if (k / stride % side > 0) {
          builder.add(k, k - stride, -1.0);
          builder.add(k - stride, k, -1.0);
        }
      }
    }
    return builder.build();
  }

  /** Returns (1, 2, 3, …). */
  public static <T> Vector<T> ramp(VectorSpace<T> space) {
    return space.vector(i -> space.field().fromDouble(i + 1));
  }

  public static <T> Vector<T> apply(LinearOperator<T> operator, Vector<T> x) {
    Vector<T> y = x.space().ones();
    operator.apply(x, y);
    return y;
  }

  /** Returns ‖actual − expected‖/‖expected‖. */
  public static <T> double error(Vector<T> actual, Vector<T> expected) {
    Vector<T> difference = actual.copy();
    difference.subtractScaled(actual.space().field().one(), expected);
    return difference.norm().dividedBy(expected.norm()).toDouble();
  }
}
