package org.mlstab.io.internal.binary;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.io.LittleEndianDataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.io.internal.Limits;
import org.mlstab.sparse.SparseMatrix;

/** Values on their way into a file of doubles, which notes whether any was rounded. Used once. */
public final class Doubles<T> {
  public final int rows;
  public final int columns;

  private final Field<T> field;
  private final IntFunction<IntFunction<T>> columnAt;
  private boolean rounded;

  /** Holds a value for each row of each column. */
  public Doubles(Field<T> field, int rows, int columns, IntFunction<IntFunction<T>> columnAt) {
    checkArgument(
        (long) rows * columns <= Limits.ENTRIES,
        "a dense %s x %s array is more than the limit of %s entries",
        rows,
        columns,
        Limits.ENTRIES);
    this.field = field;
    this.rows = rows;
    this.columns = columns;
    this.columnAt = columnAt;
  }

  public static <T> Doubles<T> ofColumns(List<Vector<T>> columns) {
    Vector<T> first = columns.get(0);
    return new Doubles<>(
        first.space().field(), first.size(), columns.size(), j -> columns.get(j)::get);
  }

  public static <T> Doubles<T> ofDense(SparseMatrix<T> a) {
    return new Doubles<>(a.field(), a.rows(), a.columns(), j -> i -> a.get(i, j));
  }

  public Field<T> field() {
    return field;
  }

  public boolean wereRounded() {
    return rounded;
  }

  /** Writes the chosen parts of each value, column after column. */
  public void write(boolean real, boolean imaginary, LittleEndianDataOutputStream out)
      throws IOException {
    for (int j = 0; j < columns; j++) {
      IntFunction<T> column = columnAt.apply(j);
      for (int i = 0; i < rows; i++) {
        T value = column.apply(i);
        if (real) {
          out.writeDouble(nearest(field.realPart(value)));
        }
        if (imaginary) {
          out.writeDouble(nearest(field.imaginaryPart(value)));
        }
      }
    }
  }

  private double nearest(T part) {
    checkArgument(field.isFinite(part), "a value is NaN or infinite");
    double near = field.toDouble(part);
    checkArgument(
        Double.isFinite(near), "a value is too large for double; a .mtx file can hold it");
    // A short decimal such as 0.1 survives the round trip, although no double equals it.
    rounded =
        rounded
            || !field.isZero(field.subtract(part, field.fromDouble(near)))
            || (field.radix() != 2
                && new BigDecimal(field.formatExactly(part)).compareTo(new BigDecimal(near)) != 0);
    return near;
  }
}
