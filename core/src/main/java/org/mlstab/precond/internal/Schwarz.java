package org.mlstab.precond.internal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.Csr;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.Preconditioner;
import org.mlstab.sparse.AssembledOperator;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.Assembly;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.sparse.internal.PartitionedMatrix;

/**
 * Restricted additive Schwarz (Cai and Sarkis, 1999). Each process solves on its rows and some
 * layers of their neighbours, and keeps its own rows of the answer: M⁻¹ = Σ R₀ᵀ·(R·A·Rᵀ)⁻¹·R.
 *
 * @param inner inverts each extended block
 * @param overlap the layers; a layer is all the columns that the rows so far refer to
 */
public record Schwarz(Preconditioner inner, int overlap) implements Preconditioner {
  /** Returns a preconditioner with overlap, or as it is where that would not change it. */
  public static Preconditioner over(Preconditioner preconditioner, int overlap) {
    boolean ignoresNeighbours =
        preconditioner instanceof NoPreconditioner || preconditioner instanceof Jacobi;
    return overlap == 0 || ignoresNeighbours || BlockJacobi.spansProcesses(preconditioner)
        ? preconditioner
        : new Schwarz(preconditioner, overlap);
  }

  @Override
  public String name() {
    return inner.name();
  }

  @Override
  public String description() {
    return inner.description();
  }

  @Override
  public Preconditioner inPrecision(Field<?> field) {
    return new Schwarz(inner.inPrecision(field), overlap);
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix) {
    return inner.build(matrix);
  }

  @Override
  public <T> LinearOperator<T> build(SparseMatrix<T> matrix, BuildContext context) {
    AssembledOperator<T> whole = context.operator(matrix);
    if (PartitionedMatrix.ranksOf(whole).size() == 1) {
      return inner.build(matrix, context);
    }
    PartitionedMatrix<T> a = PartitionedMatrix.of(whole);
    long[] added = a.ghosts();
    PartitionedMatrix<T> extended = a.withGhostRows(added);
    for (int layer = 1;
        layer < overlap && a.ranks().any(extended.ghosts().length > added.length);
        layer++) {
      added = extended.ghosts();
      extended = a.withGhostRows(added);
    }
    LinearOperator<T> fetch = PartitionedMatrix.selection(a.rows(), a.field(), added).operator();
    int before = (int) Arrays.stream(added).filter(row -> row < a.rows().first()).count();
    CsrMatrix<T> block = extendedBlock(extended, added, before);
    // Only now may one process fail alone.
    Inverse<T> local = Inverse.of(inner.build(block, context));
    InverseFacts facts = local.facts().ofBlock().withDetail("overlap " + overlap);
    Subdomain<T> subdomain =
        new Subdomain<>(fetch, block.space(), a.field().space(added.length), before);
    LinearOperator<T> forward = (x, y) -> subdomain.apply(local, x, y);
    return Inverse.of(
        local.hasAdjoint()
            ? LinearOperator.withAdjoint(forward, (x, y) -> subdomain.applyAdjoint(local, x, y))
            : forward,
        facts);
  }

  /** Returns R·A·Rᵀ in the order of the global indices, on which an incomplete LU depends. */
  private static <T> CsrMatrix<T> extendedBlock(PartitionedMatrix<T> a, long[] added, int before) {
    int own = a.rows().size();
    IntUnaryOperator placeOfAdded = k -> k < 0 ? -1 : k < before ? k : own + k;
    int[] place = new int[a.local().columns()];
    Arrays.setAll(
        place,
        j ->
            j < own
                ? before + j
                : placeOfAdded.applyAsInt(Arrays.binarySearch(added, a.globalColumn(j))));
    Csr pattern = a.local().pattern();
    int[] row = new int[pattern.entries()];
    int[] column = new int[pattern.entries()];
    int[] source = new int[pattern.entries()];
    int count = 0;
    for (int i = 0; i < pattern.rows; i++) {
      int placeOfRow = i < own ? before + i : placeOfAdded.applyAsInt(i - own);
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        if (place[pattern.column[p]] >= 0) {
          row[count] = placeOfRow;
          column[count] = place[pattern.column[p]];
          source[count++] = p;
        }
      }
    }
    Vector<T> values = a.field().space(count).zeros();
    values.gather(a.local().values(), source);
    return Assembly.fromTriplets(pattern.rows, pattern.rows, row, column, values, count);
  }

  /** Moves vectors to and from an extended block: lower added rows, own rows, upper added rows. */
  private static final class Subdomain<T> {
    private final LinearOperator<T> fetch;
    private final Vector<T> right;
    private final Vector<T> solution;
    private final Vector<T> added;
    private final int before;
    private final int own;
    private final int after;

    Subdomain(LinearOperator<T> fetch, VectorSpace<T> all, VectorSpace<T> others, int before) {
      this.fetch = fetch;
      this.before = before;
      right = all.zeros();
      solution = all.zeros();
      added = others.zeros();
      own = all.size() - others.size();
      after = others.size() - before;
    }

    /** y = R₀ᵀ·B⁻¹·R·x. */
    void apply(LinearOperator<T> inverse, Vector<T> x, Vector<T> y) {
      fetch.apply(x, added);
      right.copyRange(0, added, 0, before);
      right.copyRange(before, x, 0, own);
      right.copyRange(before + own, added, before, after);
      inverse.apply(right, solution);
      y.copyRange(0, solution, before, own);
    }

    /** y = Σ Rᵀ·B⁻ᴴ·R₀·x. */
    void applyAdjoint(LinearOperator<T> inverse, Vector<T> x, Vector<T> y) {
      Field<T> field = right.space().field();
      right.fill(field.zero());
      right.copyRange(before, x, 0, own);
      inverse.applyAdjoint(right, solution);
      added.copyRange(0, solution, 0, before);
      added.copyRange(before, solution, before + own, after);
      Vector<T> fromOthers = y.space().zeros();
      fetch.applyAdjoint(added, fromOthers);
      y.copyRange(0, solution, before, own);
      y.addScaled(field.one(), fromOthers);
    }
  }
}
