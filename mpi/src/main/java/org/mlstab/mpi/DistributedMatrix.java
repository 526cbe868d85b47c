package org.mlstab.mpi;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Plural;
import org.mlstab.kernel.spi.StoredRows;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;

/**
 * A square sparse matrix, of which each rank stores only the rows of its block. A factorisation
 * that the caller fixes is built from each rank's {@linkplain #localBlock diagonal block}, extended
 * by any overlap. Multigrid and the automatic choice use all rows.
 *
 * <p>Products are collective. They exchange only the entries of x that other ranks' rows refer to,
 * while the diagonal block is being multiplied. The error bounds are those of {@link SparseMatrix}.
 * The entries never change; see {@link Communicator} for threads.
 *
 * @param <T> the scalar type
 */
public final class DistributedMatrix<T> implements AssembledOperator<T> {
  private final DistributedSpace<T> space;
  private final RowBlock<T> rows;
  private final Halo<T> halo;
  private final HaloProduct<T> product;

  DistributedMatrix(DistributedSpace<T> space, RowBlock<T> rows) {
    this.space = space;
    this.rows = rows;
    halo = Halo.of(space, rows.ghosts());
    product = new HaloProduct<>(rows, halo);
  }

  /**
   * Returns the matrix to which each rank gives its own rows. Collective.
   *
   * @param rows this rank's rows, with global column indices; it is not kept
   */
  public static <T> DistributedMatrix<T> of(DistributedSpace<T> space, SparseMatrix<T> rows) {
    checkArgument(
        rows.rows() == space.size() && rows.columns() == space.globalSize(),
        "rank %s must give %s rows of %s columns, not a %s",
        space.communicator().rank(),
        space.size(),
        space.globalSize(),
        rows);
    return new DistributedMatrix<>(space, RowBlock.split(rows, (int) space.firstRow()));
  }

  /** Returns a builder that takes one entry at a time, and allows orders beyond 2³¹. */
  public static <T> DistributedMatrixBuilder<T> builder(DistributedSpace<T> space) {
    return new DistributedMatrixBuilder<>(space);
  }

  /** Returns how many entries this rank stores. */
  public long localEntries() {
    return (long) rows.own().entries() + rows.coupling().entries();
  }

  /** Returns an equal matrix that shares no set-up with this one. Collective. */
  public DistributedMatrix<T> copy() {
    return new DistributedMatrix<>(
        space,
        new RowBlock<>(rows.own().copy(), rows.coupling().copy(), rows.boundary(), rows.ghosts()));
  }

  /** Returns Aᵀ, without conjugation, on the same blocks. Collective. */
  public DistributedMatrix<T> transpose() {
    return new DistributedMatrix<>(
        space, RowBlock.of(PartitionedMatrix.of(this).adjoint().conjugate()));
  }

  /** Returns Aᴴ, on the same blocks. Collective. */
  public DistributedMatrix<T> adjoint() {
    return new DistributedMatrix<>(space, RowBlock.of(PartitionedMatrix.of(this).adjoint()));
  }

  /** Returns this matrix in another field, by {@link Field#convert}. Collective. */
  public <S> DistributedMatrix<S> convertTo(Field<S> field) {
    return new DistributedMatrix<>(
        space.withField(field),
        new RowBlock<>(
            rows.own().convertTo(field),
            rows.coupling().convertTo(field),
            rows.boundary(),
            rows.ghosts()));
  }

  @Override
  public DistributedSpace<T> space() {
    return space;
  }

  @Override
  public SparseMatrix<T> localBlock() {
    return rows.own();
  }

  @Override
  public void prepare() {
    rows.own().prepare();
    rows.coupling().prepare();
  }

  @Override
  public void apply(Vector<T> x, Vector<T> y) {
    checkOperands(x, y);
    product.apply(x, y);
  }

  @Override
  public boolean hasAdjoint() {
    return true;
  }

  @Override
  public void applyAdjoint(Vector<T> x, Vector<T> y) {
    checkOperands(x, y);
    product.applyAdjoint(x, y);
  }

  @Override
  public void residual(Vector<T> b, Vector<T> x, Vector<T> r) {
    checkOperands(x, r);
    checkOperands(b, r);
    halo.start(x);
    rows.own().residual(b.local(), x.local(), r.local());
    Vector<T> ghosts = halo.finish();
    // Boundary rows are summed again whole: correcting a rounded part would lose the accuracy.
    Field<T> field = space.field();
    List<T> entries = new ArrayList<>();
    List<T> factors = new ArrayList<>();
    T minusOne = field.negate(field.one());
    for (int k = 0; k < rows.boundary().length; k++) {
      int row = rows.boundary()[k];
      entries.clear();
      factors.clear();
      addTerms(rows.own(), row, x.local(), entries, factors);
      addTerms(rows.coupling(), k, ghosts, entries, factors);
      entries.add(minusOne);
      factors.add(b.get(row));
      r.set(row, field.negate(field.sumOfProducts(entries, factors)));
    }
  }

  @Override
  public String toString() {
    return "distributed matrix with " + Plural.of(localEntries(), "entry") + " in " + space;
  }

  RowBlock<T> rows() {
    return rows;
  }

  StoredRows<T> storedRows() {
    CsrMatrix<T> own = CsrMatrix.of(rows.own());
    CsrMatrix<T> coupling = CsrMatrix.of(rows.coupling());
    return new StoredRows<>(
        own.pattern(),
        own.values(),
        rows.boundary(),
        coupling.pattern(),
        coupling.values(),
        x -> {
          halo.start(x);
          return halo.finish();
        });
  }

  private static <T> void addTerms(
      SparseMatrix<T> matrix, int row, Vector<T> x, List<T> entries, List<T> factors) {
    for (int p = matrix.rowStart(row); p < matrix.rowStart(row + 1); p++) {
      entries.add(matrix.valueAt(p));
      factors.add(x.get(matrix.columnAt(p)));
    }
  }

  private void checkOperands(Vector<T> in, Vector<T> out) {
    checkArgument(in != out, "input and output must be different vectors");
    space.checkHolds(in);
    space.checkHolds(out);
  }
}
