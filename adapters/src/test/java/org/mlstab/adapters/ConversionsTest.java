package org.mlstab.adapters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.data.ZMatrixRMaj;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.ConjugateGradient;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealLinearOperator;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Vector;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;

class ConversionsTest {
  private static final double[][] WIDE = {{1, 0, 2}, {0, 3, 4}};

  @Test
  void everyKindOfEjmlMatrixComesBackTheSame() {
    DMatrixSparseCSC csc = new DMatrixSparseCSC(2, 3, 20);
    DMatrixSparseTriplet triplets = new DMatrixSparseTriplet(2, 3, 20);
    for (int[] at : new int[][] {{1, 2}, {0, 0}, {1, 1}, {0, 2}}) {
      csc.set(at[0], at[1], WIDE[at[0]][at[1]]);
      triplets.addItem(at[0], at[1], WIDE[at[0]][at[1]]);
    }
    for (DMatrix given : List.of(csc, triplets, new DMatrixRMaj(WIDE))) {
      SparseMatrix<Double> a = Ejml.matrix(given);
      assertThat(a.entries()).isEqualTo(4);
      assertThat(Ejml.toDense(a).data).containsExactly(1, 0, 2, 0, 3, 4);
      assertThat(Ejml.toSparse(a).col_idx).containsExactly(0, 1, 2, 4);
      assertThat(Ejml.toSparse(a).get(1, 2)).isEqualTo(4);
    }
  }

  @Test
  void ejmlVectorsAndComplexMatricesKeepTheirParts() {
    ZMatrixRMaj given = new ZMatrixRMaj(1, 2, true, 1, 2, 0, -3);
    assertThat(Ejml.matrix(given).get(0, 1)).isEqualTo(Complex.ofCartesian(0, -3));
    assertThat(Ejml.toComplexDense(Ejml.matrix(given)).data).containsExactly(1, 2, 0, -3);
    assertThat(Ejml.toComplexColumn(Ejml.vector(given)).getImag(1, 0)).isEqualTo(-3);
    assertThat(Ejml.toColumn(Ejml.vector(new DMatrixRMaj(1, 2, true, 5, 6))).get(1, 0))
        .isEqualTo(6);
    assertThatThrownBy(() -> Ejml.vector(new DMatrixRMaj(WIDE))).hasMessageContaining("2×3");
  }

  @Test
  void aHipparchusOperatorIsSolvedAndOursIsSolvedByTheirs() {
    RealMatrix theirs = MatrixUtils.createRealMatrix(new double[][] {{4, 1}, {1, 3}});
    ArrayRealVector b = new ArrayRealVector(new double[] {6, 7});
    ArrayRealVector expected = new ArrayRealVector(new double[] {1, 2});
    Vector<Double> x =
        Solver.defaults()
            .tolerance(1e-12)
            .solve(
                Hipparchus.operator(Hipparchus.toOperator(Hipparchus.matrix(theirs), 2, 2)),
                Hipparchus.vector(b))
            .orThrow();
    assertThat(Hipparchus.toRealVector(x).getDistance(expected)).isLessThan(1e-10);
    RealLinearOperator ours = Hipparchus.toOperator(Hipparchus.matrix(theirs), 2, 2);
    assertThat(new ConjugateGradient(10, 1e-12, true).solve(ours, b).getDistance(expected))
        .isLessThan(1e-10);
  }

  @Test
  void aRectangularOperatorKeepsItsTranspose() {
    RealLinearOperator a =
        Hipparchus.toOperator(Hipparchus.matrix(MatrixUtils.createRealMatrix(WIDE)), 2, 3);
    Vector<Double> y = DoubleField.get().space(3).zeros();
    Hipparchus.operator(a).applyAdjoint(DoubleField.get().vector(1, 10), y);
    assertThat(y.toList()).containsExactly(1.0, 30.0, 42.0);
  }
}
