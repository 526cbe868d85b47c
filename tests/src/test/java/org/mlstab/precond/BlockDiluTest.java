package org.mlstab.precond;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mlstab.precond.Matrices.DOUBLE;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.precond.internal.Inverse;
import org.mlstab.precond.internal.ilu.BlockDilu;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.mlstab.sparse.internal.CsrMatrix;
import org.mlstab.testkit.internal.Shape;

class BlockDiluTest {
  private static final Preconditioner DILU = new BlockDilu();
  private static final double[][] MOBILITY = {{1, 0.3, -0.2}, {0.5, -1, 0.1}, {2, 0.2, 1}};

  /** Along one line of cells nothing fills in, so M is A if no column is dropped. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void isExactOnAChainOfStrongCouplings(int pressure) {
    SparseMatrix<Double> a = reservoir(1, 12, pressure, 0.3, false);
    Vector<Double> x = random(a, 1);
    Vector<Double> b = a.space().zeros();
    a.apply(x, b);
    assertClose(solve(DILU.build(a), b), x);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.03, 0.3})
  void tunedKernelsAgreeWithTheReference(double flow) {
    SparseMatrix<Double> a = reservoir(4, 5, 1, flow, true);
    SparseMatrix<Double> plain = a.convertTo(DOUBLE.withKernels(Kernels.REFERENCE));
    assertClose(solve(DILU.build(a), random(a, 1)), solve(DILU.build(plain), random(plain, 1)));
  }

  @Test
  void simdAndScalarKernelsGiveTheSameBits() {
    SparseMatrix<Double> a = reservoir(4, 5, 1, 0.03, true);
    SparseMatrix<Double> scalar = a.convertTo(DOUBLE.withKernels(Kernels.SCALAR));
    a.space().warmUp();
    assertThat(solve(DILU.build(a), random(a, 1)).toList())
        .isEqualTo(solve(DILU.build(scalar), random(scalar, 1)).toList());
  }

  @Test
  void hasAnAdjoint() {
    SparseMatrix<Double> a = reservoir(3, 4, 2, 0.3, true);
    assertAdjoint(a, random(a, 1), random(a, 2));
    Field<Complex> z = ComplexField.get();
    Random random = new Random(3);
    SparseMatrix<Complex> c =
        a.withValues(
            z.space(a.entries())
                .vector(p -> Complex.ofPolar(1, random.nextDouble() / 9).multiply(a.valueAt(p))));
    assertAdjoint(c, c.space().vector(Complex::ofCis), c.space().vector(i -> Complex.ofCis(i * i)));
  }

  @Test
  void storesLittleButThePressureWhereNothingElseMoves() {
    SparseMatrix<Double> a = reservoir(4, 5, 0, 1e-4, true);
    long pivots = 3L * a.rows();
    assertThat(Inverse.of(DILU.build(a)).facts().entries())
        .isEqualTo(pivots + (a.entries() - pivots) / 3);
  }

  @Test
  void isChosenAndNeedsFewerProductsThanIlu0() {
    SparseMatrix<Double> a = reservoir(10, 10, 1, 0.01, true);
    Solver solver = Solver.defaults().stopOnResidual();
    Solution<Double> ours = solver.solve(a, random(a, 1));
    Solution<Double> ilu0 = solver.preconditioner(Preconditioner.ilu0()).solve(a, random(a, 1));
    assertThat(ours.converged()).isTrue();
    assertThat(ours.preconditioner()).isEqualTo("block-dilu");
    assertThat(solver.asPublished().solve(a, random(a, 1)).preconditioner()).isEqualTo("ilu0");
    assertThat(ours.products()).isLessThan(ilu0.products());
  }

  @Test
  void suitsOnlyGridsOfCellsWithOneDiffusingUnknown() {
    assertThat(BlockDilu.suits(CsrMatrix.of(reservoir(4, 5, 1, 0.01, true)))).isTrue();
    assertThat(BlockDilu.suits(CsrMatrix.of(reservoir(1, 12, 1, 0.01, true)))).isFalse();
    Shape grid = Shape.stencil(3, 3, 3);
    for (Shape shape : new Shape[] {grid, grid.inBlocks(2), grid.inBlocks(3)}) {
      SparseMatrix<Double> a = shape.matrix(DOUBLE, new Random(1));
      assertThat(BlockDilu.suits(CsrMatrix.of(a))).isFalse();
      assertThatThrownBy(() -> DILU.build(a)).isInstanceOf(PreconditionerException.class);
    }
  }

  @Test
  void namesASingularPivot() {
    SparseMatrix<Double> a = reservoir(4, 5, 1, 0.01, true);
    SparseMatrix<Double> singular =
        a.withValues(
            DOUBLE.space(a.entries()).vector(p -> a.columnAt(p) == 3 ? 0.0 : a.valueAt(p)));
    assertThatThrownBy(() -> DILU.build(singular)).hasMessageEndingWith("pivot block in row 4");
  }

  /**
   * Returns side × side × length cells. The pressure diffuses, and the other unknowns are stored
   * and pass on a share of themselves.
   */
  private static SparseMatrix<Double> reservoir(
      int side, int length, int pressure, double flow, boolean mixedUnits) {
    int cells = side * side * length;
    int[] strides = {1, side, side * side};
    int[] sizes = {side, side, length};
    SparseMatrixBuilder<Double> builder = SparseMatrix.builder(DOUBLE, 3 * cells, 3 * cells);
    for (int row = 0; row < 3 * cells; row++) {
      int cell = row / 3;
      for (int kind = 0; kind < 3; kind++) {
        int column = 3 * cell + (pressure + kind) % 3;
        double unit = mixedUnits ? (kind == 0 ? 1e-3 : 1) * (row % 3 == 2 ? 200 : 1) : 1;
        double weight = unit * MOBILITY[row % 3][kind];
        builder.add(row, column, weight * (kind == 0 ? 1e-2 : 1));
        for (int way = 0; way < 6; way++) {
          int step = way < 3 ? -1 : 1;
          int place = cell / strides[way % 3] % sizes[way % 3] + step;
          if (place >= 0 && place < sizes[way % 3]) {
            int other = column + 3 * step * strides[way % 3];
            builder.add(row, other, weight * (kind == 0 ? -1 : step * flow));
            builder.add(row, column, kind == 0 ? weight : 0.0);
          }
        }
      }
    }
    return builder.build();
  }

  private static <T> void assertAdjoint(SparseMatrix<T> a, Vector<T> u, Vector<T> v) {
    LinearOperator<T> inverse = DILU.build(a);
    Vector<T> w = a.space().zeros();
    inverse.applyAdjoint(u, w);
    Field<T> field = a.field();
    T gap = field.subtract(u.dot(solve(inverse, v)), w.dot(v));
    assertThat(field.magnitude(gap).dividedBy(w.norm().times(v.norm())).toDouble())
        .isLessThan(1e-12);
  }

  private static <T> Vector<T> solve(LinearOperator<T> inverse, Vector<T> b) {
    Vector<T> x = b.space().ones();
    inverse.apply(b, x);
    return x;
  }

  private static Vector<Double> random(SparseMatrix<Double> a, int seed) {
    Random random = new Random(seed);
    return a.space().vector(i -> random.nextGaussian());
  }

  private static void assertClose(Vector<Double> actual, Vector<Double> expected) {
    double worst =
        IntStream.range(0, actual.size())
            .mapToDouble(i -> Math.abs(actual.get(i) - expected.get(i)))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThan(1e-11 * expected.norm().toDouble());
  }
}
