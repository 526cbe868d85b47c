package org.mlstab.solve.internal.choice;

import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.VectorSpace;

/**
 * Predicts work from counts alone. A unit is about what a nanosecond buys on one current core, but
 * only ratios matter. It leaves out threads and SIMD, so that they never change a result.
 */
final class CostModel {
  private static final double PRODUCT_PER_ENTRY = 0.4;
  private static final double SUBSTITUTION_PER_ENTRY = 0.8;
  private static final double VECTORS_PER_ROW = 5;
  private static final double STEP_OVERHEAD = 1500;

  /** A step on so few entries runs from the nearer caches, and costs this share. */
  private static final double CACHED_ENTRIES = 100_000;

  private static final double CACHED_SHARE = 0.75;

  private static final double ILU0_PER_ENTRY = 15;
  private static final double BLOCK_DILU_PER_ENTRY = 3;
  private static final double ILUT_PER_FACTOR_ENTRY = 60;
  private static final double MULTIGRID_PER_ENTRY = 110;
  private static final double MULTIGRID_PER_ROW = 150;
  private static final double MULTIGRID_OVERHEAD = 1.5e6;
  private static final double PRODUCTS_PER_CYCLE = 11;

  /** Scaling, matching and the assembly tree. */
  private static final double ANALYSIS_PER_ENTRY = 20;

  private static final double ANALYSIS_PER_ROW = 150;
  private static final double LEAST_ORDERING_PER_ENTRY = 15;
  private static final double LEAST_ORDERING_PER_ROW = 200;

  private static final double ORDERING_PER_OPERATION = 1.0 / 45;
  private static final double LU_PER_MULTIPLY_ADD = 0.02;
  private static final double LU_PER_FACTOR_ENTRY = 4;
  private static final double LU_PER_ROW = 100;
  private static final double LU_OVERHEAD = 200_000;
  private static final double LU_SOLVE_PER_ENTRY = 0.6;
  private static final double LU_SOLVE_PER_ROW = 25;

  /** How much dearer than in double an operation is: on two doubles, and on one object. */
  private static final double EXTENDED = 6;

  private static final double BOXED = 30;

  private final double rows;
  private final double entries;
  private final double scalar;
  private final double multiplyAdd;
  private final double factorEntry;

  CostModel(VectorSpace<?> space, long rows, long entries) {
    this.rows = (double) rows;
    this.entries = (double) entries;
    boolean complex = space.field().isComplex();
    boolean boxed = space.kernels() == Kernels.REFERENCE || space.field().radix() != 2;
    boolean isNative = !boxed && space.field().unitRoundoff().exponent() >= -Long.SIZE;
    scalar = (complex ? 2.5 : 1) * (isNative ? 1 : boxed ? BOXED : EXTENDED);
    multiplyAdd = (complex ? 4 : 1) * (isNative ? LU_PER_MULTIPLY_ADD : BOXED * PRODUCT_PER_ENTRY);
    factorEntry = (complex ? 2 : 1) * (isNative ? 1 : BOXED);
  }

  double product() {
    return scalar * (PRODUCT_PER_ENTRY * entries + rows);
  }

  /** Returns the cost of a step without a preconditioner. */
  double plainStep() {
    return product() + scalar * VECTORS_PER_ROW * rows + STEP_OVERHEAD;
  }

  /** Returns the cost of a step with incomplete factors of this many times the entries of A. */
  double incompleteStep(double fill) {
    double step = plainStep() + scalar * SUBSTITUTION_PER_ENTRY * fill * entries;
    return scalar * fill * entries <= CACHED_ENTRIES ? CACHED_SHARE * step : step;
  }

  double ilu0() {
    return scalar * ILU0_PER_ENTRY * entries;
  }

  double blockDilu() {
    return scalar * BLOCK_DILU_PER_ENTRY * entries;
  }

  double ilut(double fill) {
    return (scalar + 1) / 2 * ILUT_PER_FACTOR_ENTRY * fill * entries;
  }

  double multigrid() {
    return (scalar + 1) / 2 * (MULTIGRID_PER_ENTRY * entries + MULTIGRID_PER_ROW * rows)
        + MULTIGRID_OVERHEAD;
  }

  double multigridStep() {
    return plainStep() + PRODUCTS_PER_CYCLE * product();
  }

  /** Returns the cost of an analysis whose ordering takes as long as these operations. */
  double analysis(double orderingOperations) {
    double leastOrdering = LEAST_ORDERING_PER_ENTRY * entries + LEAST_ORDERING_PER_ROW * rows;
    return ANALYSIS_PER_ENTRY * entries
        + ANALYSIS_PER_ROW * rows
        + Math.max(leastOrdering, ORDERING_PER_OPERATION * orderingOperations);
  }

  double lu(double multiplyAdds, double factorEntries) {
    return multiplyAdd * multiplyAdds
        + factorEntry * (LU_PER_FACTOR_ENTRY * factorEntries + LU_PER_ROW * rows)
        + LU_OVERHEAD;
  }

  double luStep(double factorEntries) {
    return plainStep()
        + factorEntry * (LU_SOLVE_PER_ENTRY * factorEntries + LU_SOLVE_PER_ROW * rows);
  }

  /** Returns what each shift adds to a step that many shifts share. */
  double shiftStep(int n) {
    return scalar * 0.25 * (n + 6) * rows;
  }
}
