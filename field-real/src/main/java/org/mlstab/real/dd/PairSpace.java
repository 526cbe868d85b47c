package org.mlstab.real.dd;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.function.Consumer;
import org.apache.commons.numbers.core.DD;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.spi.CheaperField;
import org.mlstab.kernel.spi.ResidualKernels;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.real.DoubleField;

/** The tuned space of double-double. */
public final class PairSpace
    implements VectorSpace<DD>, SparseKernels<DD>, CheaperField, ResidualKernels<DD> {
  private static final Loops SCALAR = new Loops();
  private static final Loops FASTEST = Simd.load(Loops.class, "SimdLoops").orElse(SCALAR);

  final Loops loops;
  private final Field<DD> field;
  private final int size;

  /** Makes the space on SIMD kernels if they are asked for and available, else on scalar ones. */
  public PairSpace(Field<DD> field, int size, Kernels kernels) {
    checkArgument(size >= 0, "size must not be negative, but is %s", size);
    this.field = field;
    this.size = size;
    this.loops = kernels == Kernels.SIMD ? FASTEST : SCALAR;
  }

  @Override
  public Field<DD> field() {
    return field;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Vector<DD> zeros() {
    return new PairVector(this);
  }

  @Override
  public Kernels kernels() {
    return loops == SCALAR ? Kernels.SCALAR : Kernels.SIMD;
  }

  @Override
  public Field<?> cheaperField() {
    return DoubleField.get().withKernels(kernels());
  }

  @Override
  public LinearOperator<DD> product(Csr pattern, Vector<DD> values) {
    return new PairProduct(loops, pattern, read(values));
  }

  @Override
  public LinearOperator<DD> triangularSolves(Csr pattern, Vector<DD> factors) {
    return new PairTriangles(field, pattern, read(factors));
  }

  @Override
  public ResidualKernels.Rows<DD> residualRows(Csr pattern, Vector<DD> values) {
    return new ResidualRows(pattern, read(values));
  }

  /** Returns a vector's arrays, or a copy of its entries if it has other storage. */
  static Pairs read(Vector<DD> vector) {
    if (vector instanceof PairVector own) {
      return own.entries;
    }
    Pairs copy = padded(vector.size());
    for (int i = 0; i < vector.size(); i++) {
      copy.set(i, vector.get(i));
    }
    return copy;
  }

  /** Lets a kernel overwrite a vector of any storage. */
  static void write(Vector<DD> vector, Consumer<Pairs> kernel) {
    Pairs entries = read(vector);
    kernel.accept(entries);
    for (int i = 0; !(vector instanceof PairVector) && i < vector.size(); i++) {
      vector.set(i, entries.get(i));
    }
  }

  static Pairs padded(int size) {
    return new Pairs((size + Loops.LANES - 1) & -Loops.LANES);
  }
}
