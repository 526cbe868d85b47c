package org.mlstab.complex.doubles;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.numbers.complex.Complex;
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

/** Vectors in two {@code double[]}, and sparse matrices in the form that suits their pattern. */
public final class ComplexSpace
    implements VectorSpace<Complex>, SparseKernels<Complex>, SlicedStorage<Complex, Parts> {

  private static final Set<Form> FORMS = EnumSet.of(Form.COLUMNS, Form.DIAGONALS);

  final KernelSource source;

  private final Field<Complex> field;
  private final int size;
  private final int threads;

  /** Creates the space, on the Vector API if that is wanted and present. */
  public ComplexSpace(Field<Complex> field, int size, boolean simd, int threads) {
    checkArgument(size >= 0, "size must not be negative, but is %s", size);
    this.field = field;
    this.size = size;
    this.threads = threads;
    source = simd && Simd.isAvailable() ? KernelSource.SIMD : KernelSource.SCALAR;
  }

  /** Returns the arrays that a vector lives in, or else a copy of its entries. */
  public static Parts read(Vector<Complex> vector) {
    if (vector instanceof ComplexArrayVector own) {
      return own.parts;
    }
    Parts copy = new Parts(vector.size());
    for (int i = 0; i < vector.size(); i++) {
      copy.set(i, vector.get(i));
    }
    return copy;
  }

  /** Lets an action write the arrays that a vector lives in, or else ones that are copied back. */
  public static void write(Vector<Complex> vector, Consumer<Parts> action) {
    Parts parts = read(vector);
    action.accept(parts);
    for (int i = 0; !(vector instanceof ComplexArrayVector) && i < vector.size(); i++) {
      vector.set(i, parts.get(i));
    }
  }

  @Override
  public Field<Complex> field() {
    return field;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Vector<Complex> zeros() {
    return new ComplexArrayVector(this, new Parts(size));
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
  public LinearOperator<Complex> product(Csr pattern, Vector<Complex> values) {
    Slices slices = Slices.of(pattern, FORMS);
    Parts entries = read(values);
    return new SlicedProduct<>(
        this,
        slices,
        new CompressedRows(pattern, entries),
        PackedValues.of(slices, entries.re, entries.im));
  }

  @Override
  public LinearOperator<Complex> triangularSolves(Csr pattern, Vector<Complex> factors) {
    Slices slices = Slices.of(pattern, FORMS);
    CompressedRows rows = new CompressedRows(pattern, read(factors));
    TrianglePacker packer = new TrianglePacker(slices, read(factors), rows.inversePivots());
    return new SlicedTriangles<>(this, slices, rows, packer.lower, packer.upper);
  }

  @Override
  public Parts entries(Vector<Complex> vector) {
    return read(vector);
  }

  @Override
  public void update(Vector<Complex> vector, Consumer<Parts> action) {
    write(vector, action);
  }

  @Override
  public void copy(Parts origin, Parts target, int from, int to) {
    target.copyRange(from, origin, from, to - from);
  }

  @Override
  public Sliced<Parts> kernels(long entries) {
    return source.sliced(entries);
  }

  @Override
  public WorkRow<Complex> workRow(int columns) {
    return new ComplexWorkRow(source, columns);
  }

  @Override
  public MatrixKernels<Complex> matrixKernels() {
    return new ComplexMatrixKernels(field);
  }
}
