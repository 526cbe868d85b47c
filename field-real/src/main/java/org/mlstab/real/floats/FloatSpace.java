package org.mlstab.real.floats;

import java.util.function.Consumer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.array.ArraySpace;
import org.mlstab.kernel.array.ArrayVector;
import org.mlstab.kernel.simd.SimdWarmUp;
import org.mlstab.kernel.slice.SliceKernels;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.WorkRow;
import org.mlstab.real.FloatField;

/** Vectors in {@code float[]}. */
public final class FloatSpace extends ArraySpace<Float, float[], float[]> {
  private static final SimdWarmUp<FloatSliceKernels> SLICED =
      SliceKernels.twins(
          FloatSliceKernels.class, new FloatSliceKernels(), () -> "SimdSliceKernels");
  private static final FloatSpace ANY = new FloatSpace(FloatField.get(), 0, false, 1);

  /** Creates the space, on the Vector API if that is wanted and present. */
  public FloatSpace(Field<Float> field, int size, boolean simd, int threads) {
    super(field, size, simd, threads, DenseKernels.TWINS, SLICED);
  }

  /** Returns the array that a vector lives in, or else a copy of its entries. */
  public static float[] read(Vector<Float> vector) {
    return vector instanceof FloatArrayVector own ? own.entries : ANY.entries(vector);
  }

  /** Lets an action write the array that a vector lives in, or else one that is copied back. */
  public static void write(Vector<Float> vector, Consumer<float[]> action) {
    ANY.update(vector, action);
  }

  @Override
  public ArrayVector<Float, float[]> wrap(float[] entries) {
    return new FloatArrayVector(this, entries);
  }

  @Override
  public void copy(float[] source, int from, float[] target, int at, int length) {
    System.arraycopy(source, from, target, at, length);
  }

  @Override
  public WorkRow<Float> workRow(int columns) {
    return new FloatWorkRow(this, columns);
  }

  @Override
  public MatrixKernels<Float> matrixKernels() {
    return new FloatMatrixKernels(field());
  }
}
