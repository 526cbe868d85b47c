package org.mlstab.io.internal.binary;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.io.LittleEndianDataOutputStream;
import java.io.IOException;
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
                && near != 0
                && lastDigitPlace(field.formatExactly(part)) != lastDigitPlace(near));
    return near;
  }

  /** Returns the power of ten of a nonzero decimal's last nonzero digit. */
  private static long lastDigitPlace(String decimal) {
    String[] parts = decimal.split("[eE]", 2);
    String digits = parts[0].contains(".") ? parts[0] : parts[0] + ".";
    int point = digits.indexOf('.');
    int last = CharMatcher.inRange('1', '9').lastIndexIn(digits);
    return (parts.length == 2 ? Long.parseLong(parts[1]) : 0)
        + point
        - last
        - (last < point ? 1 : 0);
  }

  /** Returns the same for m·2ᵉ with odd m: the lesser of e and the number of fives in m. */
  private static long lastDigitPlace(double value) {
    int exponent = Math.getExponent(value) - 53;
    long significand = (long) Math.scalb(Math.abs(value), -exponent);
    int fives = 0;
    for (long rest = significand; rest % 5 == 0; rest /= 5) {
      fives++;
    }
    return Math.min(fives, exponent + Long.numberOfTrailingZeros(significand));
  }
}
