package org.mlstab.precond.internal.lu;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import java.util.List;
import java.util.Locale;
import org.mlstab.kernel.Csr;
import org.mlstab.kernel.spi.Panel;
import org.mlstab.kernel.spi.PanelKernels;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.precond.BuildContext;
import org.mlstab.precond.PreconditionerException;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.InverseFacts;
import org.mlstab.precond.internal.SolveContext;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.internal.CsrMatrix;

/**
 * A matrix that is scaled, matched and ordered, with what its factorisation will cost. All but the
 * scaling is kept with the pattern, so a second analysis takes a few passes over the entries.
 */
public final class LuAnalysis<T> {
  /** Cheaper factors need about this many more solves, each with a product and a Krylov step. */
  private static final double EXTRA_SOLVES = 2;

  // Rough costs of a solve, in seconds.
  private static final double SOLVE_PER_BYTE = 0.06e-9;
  private static final double SOLVE_PER_ROW = 30e-9;

  /** What a byte less of factors saves in allocating, assembling and copying. */
  private static final double FACTOR_PER_BYTE = 0.4e-9;

  private final CsrMatrix<T> matrix;
  private final PanelKernels<T> working;
  private final AssemblyTree tree;
  private final Prediction predicted;
  private final Equilibration.Powers powers;
  private final boolean tentative;

  private LuAnalysis(CsrMatrix<T> matrix, BuildContext context, boolean delaysFailed) {
    this.matrix = matrix;
    working = SparseKernels.of(matrix.space()).panels();
    int[] sizes = working.logSizes(matrix.values());
    PatternAnalyses.Choice choice =
        PatternAnalyses.of(matrix.pattern())
            .choose(
                sizes,
                delaysFailed,
                SolveContext.isIndependent(context),
                matrix.space().threads(),
                context::checkpoint);
    tentative = choice.tentative();
    tree = choice.tree();
    predicted = Prediction.of(tree);
    powers = choice.scaling().powers(matrix.field());
  }

  /** Analyses a square matrix. */
  public static <T> LuAnalysis<T> of(SparseMatrix<T> matrix, BuildContext context) {
    checkArgument(matrix.rows() == matrix.columns(), "LU needs a square matrix, not a %s", matrix);
    return new LuAnalysis<>(CsrMatrix.of(matrix), context, false);
  }

  /** Returns the multiply-adds of scalars that factorising takes, if no pivot is delayed. */
  public double multiplyAdds() {
    return predicted.multiplyAdds();
  }

  /** Returns the scalars that the factors hold, if no pivot is delayed. */
  public long entries() {
    return predicted.entries();
  }

  /** Returns the most heap that factorising takes, unless many pivots are delayed. */
  public long peakBytes(Lu.Precision precision) {
    return peakBytes(kernels(precision, Long.MAX_VALUE));
  }

  /** Returns whether this choice gives factors in a cheaper field than the matrix's. */
  public boolean isNarrow(Lu.Precision precision) {
    return isNarrow(kernels(precision, Long.MAX_VALUE));
  }

  /**
   * Factorises the matrix.
   *
   * @throws PreconditionerException if that would not fit the budget or the heap
   */
  public Inverse<T> factor(Lu.Precision precision, BuildContext context) {
    long budget = Math.min(context.memoryBudget(), Runtime.getRuntime().maxMemory());
    PanelKernels<T> kernels = kernels(precision, budget);
    long needed = peakBytes(kernels);

    if (needed > budget) {
      throw refusal(needed, ", but may use only " + megabytes(budget));
    }
    if (Math.max(predicted.largestFront(), predicted.stack()) > Multifrontal.LARGEST_PANEL) {
      throw refusal(needed, ", and a dense block too large for a Java array");
    }
    try {
      return factor(kernels, context, budget - predicted.indexBytes());
    } catch (Multifrontal.TooManyDelays e) {
      return new LuAnalysis<>(matrix, context, true).factor(precision, context);
    } catch (OutOfMemoryError e) {
      // All that this factorisation allocated is garbage by now.
      throw refusal(needed, " or more, which the heap did not have free");
    }
  }

  private Inverse<T> factor(PanelKernels<T> kernels, BuildContext context, long budget) {
    kernels.expect(predicted.multiplyAdds());
    Csr pattern = matrix.pattern();
    int[] entryPower = new int[pattern.entries()];
    for (int i = 0; i < pattern.rows; i++) {
      for (int p = pattern.rowStart[i]; p < pattern.rowStart[i + 1]; p++) {
        entryPower[p] = powers.rows()[i] + powers.columns()[pattern.column[p]];
      }
    }
    Panel values = kernels.zeros(pattern.entries());
    int shift = kernels.load(values, List.of(matrix.values()), tree.entryAt, entryPower, false)[0];

    int threads = matrix.space().threads();
    Multifrontal numeric =
        new Multifrontal(tree, predicted, kernels, values, context, budget, tentative);
    int perturbed = numeric.factor(threads);
    Triangles factors = new Triangles(numeric);
    boolean narrow = isNarrow(kernels);
    InverseFacts facts =
        new InverseFacts(
            tree.orderingName + (narrow ? ", in " + kernels.precision() : ""),
            factors.entries,
            factors.entries * kernels.entryBytes() + predicted.indexBytes(),
            true,
            narrow,
            ImmutableMap.of(
                "factorEntries", factors.entries,
                "delayedPivots", factors.delays,
                "perturbedPivots", perturbed));
    return new LuInverse<>(factors, kernels, powers, shift, facts, threads);
  }

  private static PreconditionerException refusal(long needed, String why) {
    return new PreconditionerException("the LU factorisation needs " + megabytes(needed) + why);
  }

  static String megabytes(long bytes) {
    return String.format(
        Locale.ROOT, bytes < 10 << 20 ? "%.2f MB" : "%,.0f MB", (double) bytes / (1 << 20));
  }

  private PanelKernels<T> kernels(Lu.Precision precision, long budget) {
    PanelKernels<T> cheaper = working.cheaper().orElse(working);
    return switch (precision) {
      case WORKING -> working;
      case CHEAPER -> cheaper;
      case AUTOMATIC -> peakBytes(working) > budget || pays(cheaper) ? cheaper : working;
    };
  }

  /** Leaves out the kernels' measured speed, so that SIMD and scalar runs choose alike. */
  private boolean pays(PanelKernels<T> cheaper) {
    double bytes = (double) predicted.entries() * cheaper.entryBytes();
    double scalars = matrix.field().isComplex() ? 4 : 1;
    double saved =
        FACTOR_PER_BYTE * bytes
            + scalars * predicted.multiplyAdds() * Supernodes.MULTIPLY_ADD_COST * 1e-9;
    return saved
        > EXTRA_SOLVES * (SOLVE_PER_BYTE * bytes + SOLVE_PER_ROW * scalars * matrix.rows());
  }

  private boolean isNarrow(PanelKernels<T> kernels) {
    return working.unitRoundoff().isBelow(kernels.unitRoundoff());
  }

  private long peakBytes(PanelKernels<T> kernels) {
    // The margins are for partly filled panels, a few delays, and the workspace of other threads.
    long workspace = predicted.largestFront() + predicted.stack();
    long scalars = predicted.entries() * 5 / 4 + 2 * workspace + matrix.entries();
    return scalars * kernels.entryBytes() + predicted.indexBytes();
  }
}
