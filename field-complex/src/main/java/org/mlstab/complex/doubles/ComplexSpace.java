package org.mlstab.complex.doubles;

import java.util.function.Consumer;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.complex.ComplexFloatField;
import org.mlstab.kernel.BinaryLog;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.array.ArraySpace;
import org.mlstab.kernel.array.ArrayVector;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;
import org.mlstab.kernel.slice.SliceKernels;
import org.mlstab.kernel.spi.CheaperField;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.ResidualKernels;
import org.mlstab.kernel.spi.WorkRow;

/** Vectors in two {@code double[]}. */
public final class ComplexSpace extends ArraySpace<Complex, Parts, double[]>
    implements CheaperField, ResidualKernels<Complex> {
  private static final SimdWarmUp<ComplexSliceKernels> SLICED =
      SliceKernels.twins(
          ComplexSliceKernels.class,
          new ComplexSliceKernels(),
          () -> Simd.doubleBits() == 128 ? "NarrowSliceKernels" : "SimdSliceKernels");
  private static final ComplexSpace ANY = new ComplexSpace(ComplexField.get(), 0, false, 1);

  /** Creates the space, on the Vector API if that is wanted and present. */
  public ComplexSpace(Field<Complex> field, int size, boolean simd, int threads) {
    super(field, size, simd, threads, DenseKernels.TWINS, SLICED);
  }

  /** Returns the arrays that a vector lives in, or else a copy of its entries. */
  public static Parts read(Vector<Complex> vector) {
    return vector instanceof ComplexArrayVector own ? own.entries : ANY.entries(vector);
  }

  /** Lets an action write the arrays that a vector lives in, or else ones that are copied back. */
  public static void write(Vector<Complex> vector, Consumer<Parts> action) {
    ANY.update(vector, action);
  }

  @Override
  public ArrayVector<Complex, Parts> wrap(Parts entries) {
    return new ComplexArrayVector(this, entries);
  }

  @Override
  public void copy(Parts source, int from, Parts target, int at, int length) {
    target.copyRange(at, source, from, length);
  }

  @Override
  public Field<?> cheaperField() {
    return alike(ComplexFloatField.get());
  }

  @Override
  public WorkRow<Complex> workRow(int columns) {
    return new ComplexWorkRow(this, columns);
  }

  @Override
  public double[] logMagnitudes(Vector<Complex> values, long offset) {
    Parts entries = read(values);
    double[] logs = new double[values.size()];
    for (int p = 0; p < logs.length; p++) {
      logs[p] = BinaryLog.ofHypot(entries.re[p], entries.im[p]) - (double) offset;
    }
    return logs;
  }

  @Override
  public MatrixKernels<Complex> matrixKernels() {
    return new ComplexMatrixKernels(field());
  }

  @Override
  public ResidualKernels.Rows<Complex> residualRows(Csr pattern, Vector<Complex> values) {
    return new ResidualRows(pattern, read(values));
  }
}
