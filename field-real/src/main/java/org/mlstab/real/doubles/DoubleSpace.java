package org.mlstab.real.doubles;

import java.util.function.Consumer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.BinaryLog;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.array.ArraySpace;
import org.mlstab.kernel.array.ArrayVector;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.simd.SimdWarmUp;
import org.mlstab.kernel.slice.SliceKernels;
import org.mlstab.kernel.spi.BlockKernels;
import org.mlstab.kernel.spi.CheaperField;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.ResidualKernels;
import org.mlstab.kernel.spi.WorkRow;
import org.mlstab.real.DoubleField;
import org.mlstab.real.FloatField;

/** Vectors in {@code double[]}. */
public final class DoubleSpace extends ArraySpace<Double, double[], double[]>
    implements BlockKernels<Double>, CheaperField, ResidualKernels<Double> {
  private static final SimdWarmUp<DoubleSliceKernels> SLICED =
      SliceKernels.twins(
          DoubleSliceKernels.class,
          new DoubleSliceKernels(),
          () -> Simd.doubleBits() == 128 ? "NarrowSliceKernels" : "SimdSliceKernels");
  private static final DoubleSpace ANY = new DoubleSpace(DoubleField.get(), 0, false, 1);

  /** Creates the space, on the Vector API if that is wanted and present. */
  public DoubleSpace(Field<Double> field, int size, boolean simd, int threads) {
    super(field, size, simd, threads, DenseKernels.TWINS, SLICED);
  }

  /** Returns the array that a vector lives in, or else a copy of its entries. */
  public static double[] read(Vector<Double> vector) {
    return vector instanceof DoubleArrayVector own ? own.entries : ANY.entries(vector);
  }

  /** Lets an action write the array that a vector lives in, or else one that is copied back. */
  public static void write(Vector<Double> vector, Consumer<double[]> action) {
    ANY.update(vector, action);
  }

  @Override
  public ArrayVector<Double, double[]> wrap(double[] entries) {
    return new DoubleArrayVector(this, entries);
  }

  @Override
  public void copy(double[] source, int from, double[] target, int at, int length) {
    System.arraycopy(source, from, target, at, length);
  }

  @Override
  public Field<?> cheaperField() {
    return alike(FloatField.get());
  }

  @Override
  public void warmUp() {
    super.warmUp();
    if (usesSimd()) {
      BlockSweeps.TWINS.await();
    }
  }

  @Override
  public BlockKernels.Rows<Double> blockRows(Csr pattern, Vector<Double> values) {
    return new DoubleBlockRows(this, pattern, read(values));
  }

  @Override
  public WorkRow<Double> workRow(int columns) {
    return new DoubleWorkRow(this, columns);
  }

  @Override
  public double[] logMagnitudes(Vector<Double> values, long offset) {
    double[] entries = read(values);
    double[] logs = new double[values.size()];
    for (int p = 0; p < logs.length; p++) {
      logs[p] = BinaryLog.of(entries[p]) - (double) offset;
    }
    return logs;
  }

  @Override
  public MatrixKernels<Double> matrixKernels() {
    return new DoubleMatrixKernels(field());
  }

  @Override
  public ResidualKernels.Rows<Double> residualRows(Csr pattern, Vector<Double> values) {
    return new ResidualRows(pattern, read(values));
  }
}
