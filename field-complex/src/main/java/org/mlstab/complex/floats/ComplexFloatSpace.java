package org.mlstab.complex.floats;

import java.util.function.Consumer;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexFloatField;
import org.mlstab.kernel.array.ArraySpace;
import org.mlstab.kernel.array.ArrayVector;
import org.mlstab.kernel.simd.SimdWarmUp;
import org.mlstab.kernel.slice.SliceKernels;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.WorkRow;

/** Vectors in two {@code float[]}. */
public final class ComplexFloatSpace extends ArraySpace<Complex, FloatParts, float[]> {
  private static final SimdWarmUp<ComplexFloatSliceKernels> SLICED =
      SliceKernels.twins(
          ComplexFloatSliceKernels.class, new ComplexFloatSliceKernels(), () -> "SimdSliceKernels");
  private static final ComplexFloatSpace ANY =
      new ComplexFloatSpace(ComplexFloatField.get(), 0, false, 1);

  /** Creates the space, on the Vector API if that is wanted and present. */
  public ComplexFloatSpace(Field<Complex> field, int size, boolean simd, int threads) {
    super(field, size, simd, threads, DenseKernels.TWINS, SLICED);
  }

  /** Returns the arrays that a vector lives in, or else a copy of its entries. */
  public static FloatParts read(Vector<Complex> vector) {
    return vector instanceof ComplexFloatVector own ? own.entries : ANY.entries(vector);
  }

  /** Lets an action write the arrays that a vector lives in, or else ones that are copied back. */
  public static void write(Vector<Complex> vector, Consumer<FloatParts> action) {
    ANY.update(vector, action);
  }

  @Override
  public ArrayVector<Complex, FloatParts> wrap(FloatParts entries) {
    return new ComplexFloatVector(this, entries);
  }

  @Override
  public void copy(FloatParts source, int from, FloatParts target, int at, int length) {
    System.arraycopy(source.re, from, target.re, at, length);
    System.arraycopy(source.im, from, target.im, at, length);
  }

  @Override
  public WorkRow<Complex> workRow(int columns) {
    return new ComplexFloatWorkRow(this, columns);
  }

  @Override
  public MatrixKernels<Complex> matrixKernels() {
    return new ComplexFloatMatrixKernels(field());
  }
}
