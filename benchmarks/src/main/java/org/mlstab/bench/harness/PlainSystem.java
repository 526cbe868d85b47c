package org.mlstab.bench.harness;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Norm;
import org.apache.commons.numbers.core.Sum;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.sparse.SparseMatrix;

/**
 * A system in plain arrays, for other solvers and for judging answers without mlstab's kernels.
 * Complex values are interleaved.
 *
 * @param parts doubles per scalar: 1 if real, 2 if complex
 */
public record PlainSystem(int parts, int[] rowStart, int[] column, double[] values, double[] b) {
  /** Returns a system's values, rounded to double. */
  public static <T> PlainSystem of(LinearSystem<T> system) {
    SparseMatrix<T> a = system.a();
    return new PlainSystem(
        a.field().isComplex() ? 2 : 1,
        IntStream.rangeClosed(0, a.rows()).map(a::rowStart).toArray(),
        IntStream.range(0, a.entries()).map(a::columnAt).toArray(),
        flatten(a.field(), a.entries(), a::valueAt),
        flatten(system.b()));
  }

  /** Returns a vector's entries, rounded to double. */
  public static <T> double[] flatten(Vector<T> vector) {
    return flatten(vector.space().field(), vector.size(), vector::get);
  }

  private static <T> double[] flatten(Field<T> field, int size, IntFunction<T> entry) {
    int parts = field.isComplex() ? 2 : 1;
    double[] flat = new double[parts * size];
    for (int i = 0; i < size; i++) {
      T value = entry.apply(i);
      flat[parts * i] = field.toDouble(value);
      if (parts == 2) {
        flat[2 * i + 1] = field.toDouble(field.imaginaryPart(value));
      }
    }
    return flat;
  }

  /** Reads a file of doubles in this machine's byte order. */
  public static double[] readVector(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    double[] x = new double[bytes.length / Double.BYTES];
    ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asDoubleBuffer().get(x);
    return x;
  }

  public int rows() {
    return rowStart.length - 1;
  }

  public boolean isComplex() {
    return parts == 2;
  }

  /** Returns ‖b − A·x‖/‖b‖, with each row summed in twice the precision. */
  public double residual(double[] x) {
    checkArgument(x.length == b.length, "x has %s doubles, but b has %s", x.length, b.length);
    double[] r = new double[b.length];
    for (int i = 0; i < rows(); i++) {
      for (int part = 0; part < parts; part++) {
        Sum sum = Sum.of(b[parts * i + part]);
        for (int p = rowStart[i]; p < rowStart[i + 1]; p++) {
          sum.addProduct(-values[parts * p], x[parts * column[p] + part]);
          if (isComplex()) {
            double imaginary = values[2 * p + 1];
            sum.addProduct(part == 0 ? imaginary : -imaginary, x[2 * column[p] + 1 - part]);
          }
        }
        r[parts * i + part] = sum.getAsDouble();
      }
    }
    return Norm.L2.of(r) / Norm.L2.of(b);
  }

  /**
   * Writes rows, entries and parts, then the four arrays in order, as 32-bit integers and doubles
   * in this machine's byte order.
   */
  public void write(Path file) throws IOException {
    long integers = 3L + rowStart.length + column.length;
    long bytes = Integer.BYTES * integers + Double.BYTES * ((long) values.length + b.length);
    checkArgument(bytes <= Integer.MAX_VALUE, "a system of %s bytes is too large to pass", bytes);
    ByteBuffer buffer = ByteBuffer.allocate((int) bytes).order(ByteOrder.nativeOrder());
    buffer.asIntBuffer().put(new int[] {rows(), column.length, parts}).put(rowStart).put(column);
    buffer.position((int) (Integer.BYTES * integers)).asDoubleBuffer().put(values).put(b);
    Files.write(file, buffer.array());
  }
}
