package org.mlstab.precond;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mlstab.precond.Matrices.DOUBLE;
import static org.mlstab.precond.Matrices.RATIONAL;

import com.google.common.reflect.Reflection;
import java.lang.reflect.InvocationHandler;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.kernel.spi.SparseKernels;
import org.mlstab.kernel.spi.WorkRow;
import org.mlstab.precond.internal.ilu.Ilu0;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.testkit.internal.Shape;

class Ilu0AndJacobiTest {
  /** The defining property: L·U equals A wherever A has an entry. Blocks take the grouped path. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void ilu0MatchesTheMatrixOnItsPattern(int block) {
    for (Shape shape : List.of(Shape.stencil(2, 2, 1).inBlocks(block), Shape.runs(block + 1, 3))) {
      assertMatchesOnPattern(shape.matrix(DOUBLE, new Random(block)));
    }
  }

  /** Rows 1 to 3 have the same columns, and the rows below use every subset of them. */
  @Test
  void ilu0MatchesWhereRowsUseOnlySomeOfAGroup() {
    Shape shape =
        new Shape(
            "subsets",
            11,
            11,
            i ->
                i < 3
                    ? IntStream.of(0, 1, 2, 3, 10)
                    : IntStream.of(0, 1, 2, 3, 10).filter(j -> j > 2 || (i - 3 >> j & 1) == 1));
    assertMatchesOnPattern(shape.matrix(DOUBLE, new Random(1)));
  }

  @Test
  void ilu0MatchesOnABorderedMatrix() {
    assertMatchesOnPattern(bordered(400));
  }

  /** Walking both long rows for each short one would visit hundreds of times more entries. */
  @Test
  void ilu0DoesNotWalkALongRowForEachShortOne() {
    SparseMatrix<Double> a = bordered(1600);
    WorkRow<Double> row = SparseKernels.of(a.space()).workRow(a.columns());
    AtomicLong visited = new AtomicLong();
    InvocationHandler counting =
        (proxy, method, arguments) -> {
          if (method.getName().startsWith("eliminate")) {
            visited.addAndGet((int) arguments[3] - (int) arguments[2]);
          }
          return method.invoke(row, arguments);
        };
    @SuppressWarnings("unchecked") // The proxy passes every call on to a row of doubles.
    WorkRow<Double> counted = Reflection.newProxy(WorkRow.class, counting);
    Ilu0.factor(a, counted);
    assertThat(visited.get()).isBetween((long) a.rows(), (long) a.entries());
  }

  @ParameterizedTest
  @CsvSource({
    "1 1; 1 1, a zero pivot in row 2",
    "1 1; 1 ., no diagonal entry in row 2",
    "1e-300 1e300; 1e300 1, a pivot that overflows in row 2"
  })
  void ilu0NamesItsFailure(String matrix, String cause) {
    assertThatThrownBy(() -> Preconditioner.ilu0().build(Matrices.parse(DOUBLE, matrix)))
        .isInstanceOf(PreconditionerException.class)
        .hasMessageContaining(cause);
  }

  /** The last pivot is 1 − 1 − d, for a d on either side of the round-off of that 1. */
  @Test
  void pivotIsZeroOnlyBelowTheRoundOffOfItsOwnDiagonalEntry() {
    assertThat(Preconditioner.ilu0().build(cancelling(DOUBLE, 0x1p-53)).hasAdjoint()).isTrue();
    assertThat(Preconditioner.ilu0().build(cancelling(RATIONAL, 0x1p-900)).hasAdjoint()).isTrue();
    assertThatThrownBy(() -> Preconditioner.ilu0().build(cancelling(DOUBLE, 0x1p-54)))
        .hasMessageContaining("a zero pivot in row 3");
  }

  @Test
  void jacobiDividesByTheDiagonalAndItsAdjointByTheConjugate() {
    ComplexField field = ComplexField.get();
    SparseMatrix<Complex> a =
        SparseMatrix.builder(field, 2, 2)
            .add(0, 0, Complex.ofCartesian(0, 2))
            .add(0, 1, Complex.ONE)
            .add(1, 1, Complex.ofCartesian(4, 0))
            .build();
    LinearOperator<Complex> inverse = Preconditioner.jacobi().build(a);
    Vector<Complex> ones = a.space().ones();
    assertThat(Matrices.error(Matrices.apply(inverse, ones), field.vector(0, -0.5, 0.25, 0)))
        .isZero();
    assertThat(
            Matrices.error(
                Matrices.apply(inverse::applyAdjoint, ones), field.vector(0, 0.5, 0.25, 0)))
        .isZero();
  }

  @Test
  void jacobiNamesAZeroOnTheDiagonal() {
    assertThatThrownBy(() -> Preconditioner.jacobi().build(Matrices.parse(DOUBLE, "1 1; 1 0")))
        .isInstanceOf(PreconditionerException.class)
        .hasMessageContaining("row 2");
  }

  @Test
  void bothRefuseAMatrixThatIsNotSquare() {
    for (Preconditioner preconditioner : List.of(Preconditioner.ilu0(), Preconditioner.jacobi())) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> preconditioner.build(SparseMatrix.builder(DOUBLE, 2, 3).build()))
          .withMessageContainingAll("square", "2×3");
    }
  }

  @Test
  void namesAreTheCommandLinesSpellings() {
    assertThat(List.of(Preconditioner.none(), Preconditioner.jacobi(), Preconditioner.ilu0()))
        .map(Preconditioner::name)
        .containsExactly("none", "jacobi", "ilu0");
  }

  /** A tridiagonal matrix under two long rows, which lack every third column. */
  private static SparseMatrix<Double> bordered(int order) {
    IntFunction<IntStream> columns =
        i ->
            IntStream.range(0, order)
                .filter(j -> j < 2 || (i < 2 ? j % 3 != i : Math.abs(i - j) <= 1));
    return new Shape("bordered", order, order, columns).matrix(DOUBLE, new Random(1));
  }

  private static <T> SparseMatrix<T> cancelling(Field<T> field, double d) {
    int[] rows = {0, 0, 1, 1, 2, 2, 2};
    int[] columns = {0, 2, 1, 2, 0, 1, 2};
    Vector<T> values = field.space(7).vector(p -> field.fromDouble(p == 3 ? d : 1));
    return SparseMatrix.fromTriplets(3, 3, rows, columns, values);
  }

  private static void assertMatchesOnPattern(SparseMatrix<Double> a) {
    SparseMatrix<Double> factors = Ilu0.factor(a);
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        int j = a.columnAt(p);
        double product = j >= i ? factors.get(i, j) : 0;
        for (int k = 0; k < i && k <= j; k++) {
          product += factors.get(i, k) * factors.get(k, j);
        }
        assertThat(product).as("(%s, %s)", i, j).isCloseTo(a.valueAt(p), within(1e-13));
      }
    }
  }
}
