package org.mlstab.real.doubles;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.SlicedProduct;
import org.mlstab.kernel.slice.SlicedStorage;
import org.mlstab.kernel.slice.SlicedTriangles;
import org.mlstab.kernel.slice.Slices;
import org.mlstab.kernel.spi.MatrixKernels;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.kernel.spi.WorkRow;

/** Vectors in {@code double[]}, and sparse matrices in the form that suits their pattern. */
public final class DoubleSpace
    implements VectorSpace<Double>, SparseKernels<Double>, SlicedStorage<Double, double[]> {

  private static final Set<Form> FORMS = EnumSet.allOf(Form.class);

  final KernelSource source;

  private final Field<Double> field;
  private final int size;
  private final int threads;

  /** Creates the space, on the Vector API if that is wanted and present. */
  public DoubleSpace(Field<Double> field, int size, boolean simd, int threads) {
    checkArgument(size >= 0, "size must not be negative, but is %s", size);
    this.field = field;
    this.size = size;
    this.threads = threads;
    source = simd && Simd.isAvailable() ? KernelSource.SIMD : KernelSource.SCALAR;
  }

  /** Returns a vector that lives in the given array. */
  public Vector<Double> wrap(double[] entries) {
    return new DoubleArrayVector(this, entries);
  }

  /** Returns the array that a vector lives in, or else a copy of its entries. */
  public static double[] read(Vector<Double> vector) {
    if (vector instanceof DoubleArrayVector own) {
      return own.entries;
    }
    double[] copy = new double[vector.size()];
    Arrays.setAll(copy, vector::get);
    return copy;
  }

  /** Lets an action write the array that a vector lives in, or else one that is copied back. */
  public static void write(Vector<Double> vector, Consumer<double[]> action) {
    double[] entries = read(vector);
    action.accept(entries);
    for (int i = 0; !(vector instanceof DoubleArrayVector) && i < entries.length; i++) {
      vector.set(i, entries[i]);
    }
  }

  @Override
  public Field<Double> field() {
    return field;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Vector<Double> zeros() {
    return wrap(new double[size]);
  }

  @Override
  public Kernels kernels() {
    return source == KernelSource.SIMD ? Kernels.SIMD : Kernels.SCALAR;
  }

  @Override
  public void warmUp() {
    source.warmUp();
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public LinearOperator<Double> product(Csr pattern, Vector<Double> values) {
    Slices slices = Slices.of(pattern, FORMS);
    double[] entries = read(values);
    return new SlicedProduct<>(
        this, slices, new CompressedRows(pattern, entries), PackedValues.of(slices, entries));
  }

  @Override
  public LinearOperator<Double> triangularSolves(Csr pattern, Vector<Double> factors) {
    Slices slices = Slices.of(pattern, FORMS);
    CompressedRows rows = new CompressedRows(pattern, read(factors));
    TrianglePacker packer = new TrianglePacker(slices, read(factors));
    return new SlicedTriangles<>(this, slices, rows, packer.lower, packer.upper);
  }

  @Override
  public double[] entries(Vector<Double> vector) {
    return read(vector);
  }

  @Override
  public void update(Vector<Double> vector, Consumer<double[]> action) {
    write(vector, action);
  }

  @Override
  public void copy(double[] origin, double[] target, int from, int to) {
    System.arraycopy(origin, from, target, from, to - from);
  }

  @Override
  public Sliced<double[]> kernels(long entries) {
    return source.sliced(entries);
  }

  @Override
  public WorkRow<Double> workRow(int columns) {
    return new DoubleWorkRow(source, columns);
  }

  @Override
  public MatrixKernels<Double> matrixKernels() {
    return new DoubleMatrixKernels(field);
  }
}
