package org.mlstab.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.sparse.SparseMatrixTest.refuses;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.complex.ComplexField;
import org.mlstab.real.DoubleField;
import org.mlstab.testkit.OperatorConformance;

class DenseMatrixTest implements OperatorConformance<Complex> {
  private static final DoubleField REAL = DoubleField.get();
  private static final ComplexField COMPLEX = ComplexField.get();

  private final DenseMatrix<Double> wide =
      DenseMatrix.ofRows(REAL, List.of(List.of(1.0, 2.0, 0.0), List.of(4.0, 5.0, 6.0)));

  @Override
  public LinearOperator<Complex> operator() {
    return DenseMatrix.ofColumns(List.of(COMPLEX.vector(1, 2, 3, -1), COMPLEX.vector(0, 1, -2, 5)));
  }

  @Override
  public VectorSpace<Complex> space() {
    return COMPLEX.space(2);
  }

  @Test
  void rectangularMatrixMultipliesBothWays() {
    assertThat(List.of(wide.rows(), wide.columns())).containsExactly(2, 3);
    assertThat(wide.get(1, 0)).isEqualTo(4);
    assertThat(wide.times(REAL.vector(1, 1, 2)).toList()).containsExactly(3.0, 21.0);
    Vector<Double> y = REAL.vector(9, 9, 9);
    wide.applyAdjoint(REAL.vector(1, 2), y);
    assertThat(y.toList()).containsExactly(9.0, 12.0, 12.0);
  }

  @Test
  void sparseFormKeepsTheZeros() {
    assertThat(wide.localBlock().entries()).isEqualTo(6);
    assertThat(wide.localBlock().get(1, 2)).isEqualTo(6);
  }

  @Test
  void columnsAreCopied() {
    Vector<Double> column = REAL.vector(1);
    DenseMatrix<Double> a = DenseMatrix.ofColumns(List.of(column));
    column.fill(2.0);
    assertThat(a.get(0, 0)).isEqualTo(1);
  }

  @Test
  void badInputIsRefusedByName() {
    refuses(() -> DenseMatrix.ofRows(REAL, List.of()), "at least one column");
    refuses(() -> DenseMatrix.ofRows(REAL, List.of(List.of(1.0), List.of())), "differ in length");
    refuses(() -> DenseMatrix.ofColumns(List.of(REAL.vector(1), REAL.vector(1, 2))), "2 rows");
    refuses(() -> DenseMatrix.ofColumns(List.of(REAL.vector(1, Double.NaN))), "row 2, column 1");
    refuses(() -> wide.times(REAL.vector(1, 2)), "2 entries, not 3");
  }
}
