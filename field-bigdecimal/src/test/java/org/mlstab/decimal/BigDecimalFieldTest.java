package org.mlstab.decimal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.spi.FusedKernels;
import org.mlstab.precond.Preconditioner;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

class BigDecimalFieldTest {
  private static final BigDecimalField FIELD = BigDecimalField.of(50);

  private final SplittableRandom random = new SplittableRandom(3);

  @Test
  void textIsRoundedOnceAndChecked() {
    assertThat(FIELD.name()).isEqualTo("decimal:50");
    assertThat(FIELD.parse("0.1")).isEqualTo("0.1");
    assertThat(BigDecimalField.of(3).parse("1.2349999999999999999999")).isEqualTo("1.23");
    assertThatThrownBy(() -> FIELD.parse("1,5"))
        .isInstanceOf(NumberFormatException.class)
        .hasMessageContaining("1,5");
    assertThatThrownBy(() -> FIELD.parse("1e99999999999")).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> BigDecimalField.of(0)).hasMessageContaining("at least 1");
  }

  @Test
  void doublesAndMagnitudesAreRight() {
    for (int trial = 0; trial < 2000; trial++) {
      BigDecimal value = draw(50, 400);
      assertThat(FIELD.toDouble(value)).isEqualTo(Double.parseDouble(value.toString()));
      if (value.signum() != 0) {
        Magnitude expected = Magnitude.parse(value.abs().round(new MathContext(20)).toString());
        Magnitude norm = FIELD.space(4).vector(i -> value).norm();
        assertThat(FIELD.magnitude(value).dividedBy(expected).toDouble())
            .isEqualTo(1, within(1e-15));
        assertThat(norm.dividedBy(expected).toDouble()).isEqualTo(2, within(3e-15));
      }
    }
    assertThat(FIELD.toDouble(new BigDecimal("9007199254740993.000000000000000000001")))
        .isEqualTo(9007199254740994.0);
  }

  @Test
  void tunedSumsAreExactUntilRoundedInEveryMode() {
    for (int trial = 0; trial < 4000; trial++) {
      int digits = 1 + random.nextInt(trial % 4 == 0 ? 120 : 20);
      int spread = new int[] {1, 10, 60, 700}[random.nextInt(4)];
      MathContext context = new MathContext(digits, RoundingMode.values()[trial % 7]);
      BigDecimalField field = BigDecimalField.of(context);
      List<BigDecimal> a = new ArrayList<>();
      List<BigDecimal> b = new ArrayList<>();
      BigDecimal exact = BigDecimal.ZERO;
      for (int i = random.nextInt(trial % 100 == 0 ? 900 : 6); i > 0; i--) {
        boolean cancel = !a.isEmpty() && random.nextInt(4) == 0;
        a.add(cancel ? a.get(0).negate() : draw(digits, spread));
        b.add(cancel ? b.get(0) : draw(digits, spread));
        exact = exact.add(a.get(a.size() - 1).multiply(b.get(b.size() - 1)));
      }
      VectorSpace<BigDecimal> space = field.space(a.size());
      assertThat(space.vector(a).dot(space.vector(b)))
          .as("%s·%s at %s", a, b, context)
          .isEqualByComparingTo(exact.round(context));
      assertThat(field.sumOfProducts(a, b)).isEqualByComparingTo(exact.round(context));
    }
  }

  @Test
  void longSumsOfFullLimbsDoNotOverflow() {
    for (int digits : new int[] {48, 3000}) {
      BigDecimalField field = BigDecimalField.of(digits);
      BigDecimal nines = new BigDecimal("9".repeat(digits));
      int size = 100_000 / digits;
      Vector<BigDecimal> v = field.space(size).vector(i -> nines);
      assertThat(v.dot(field.space(size).vector(i -> nines.negate())))
          .isEqualByComparingTo(nines.pow(2).multiply(BigDecimal.valueOf(-size), field.context()));
    }
  }

  @Test
  void hugeExponentGapsAreCheapAndStillDecideTies() {
    BigDecimalField field = BigDecimalField.of(2);
    List<BigDecimal> a =
        Stream.of("1e400000000", "2.5", "-1e400000000", "1e-400000000")
            .map(BigDecimal::new)
            .toList();
    List<BigDecimal> b = Stream.of("1", "0.5", "1", "1").map(BigDecimal::new).toList();
    assertThat(field.sumOfProducts(a, b)).isEqualByComparingTo("1.3");
    assertThat(field.space(4).vector(a).dot(field.space(4).vector(b))).isEqualByComparingTo("1.3");
  }

  @Test
  void vectorsReturnPlainValues() {
    List<BigDecimal> values =
        Stream.of("0", "0.1", "-100", "123456789.000000001", "1E+60").map(BigDecimal::new).toList();
    assertThat(FIELD.space(5).vector(values).toList()).isEqualTo(values);
    assertThat(FIELD.space(5).kernels()).isEqualTo(Kernels.SCALAR);
    assertThat(FIELD.withKernels(Kernels.REFERENCE).space(5).kernels())
        .isEqualTo(Kernels.REFERENCE);
  }

  @Test
  void sparseKernelsMatchTheReference() {
    List<BigDecimal> tuned = sparseKernels(FIELD);
    List<BigDecimal> reference = sparseKernels(FIELD.withKernels(Kernels.REFERENCE));
    for (int i = 0; i < tuned.size(); i++) {
      assertThat(tuned.get(i).subtract(reference.get(i)).abs()).isLessThan(new BigDecimal("1e-48"));
    }
  }

  private static List<BigDecimal> sparseKernels(BigDecimalField field) {
    SplittableRandom random = new SplittableRandom(4);
    int size = 20;
    SparseMatrixBuilder<BigDecimal> builder = SparseMatrix.builder(field, size, size);
    for (int k = 0; k < 5 * size; k++) {
      builder.add(
          k / 5,
          k % 5 == 0 ? k / 5 : random.nextInt(size),
          field.fromDouble(k % 5 == 0 ? 5 : random.nextDouble(-1, 1)));
    }
    SparseMatrix<BigDecimal> a = builder.build();
    LinearOperator<BigDecimal> ilu = Preconditioner.ilu0().build(a);
    Vector<BigDecimal> x =
        field.space(size).vector(i -> field.fromDouble(random.nextDouble(-1, 1)));
    Vector<BigDecimal> y = field.space(size).ones();
    double[] signs = random.doubles(size, -1, 1).map(Math::signum).toArray();
    List<BigDecimal> results = new ArrayList<>(FusedKernels.of(x).signedSums(signs, 3));
    List<LinearOperator<BigDecimal>> steps =
        List.of(
            a,
            a::applyAdjoint,
            ilu,
            ilu::applyAdjoint,
            (in, out) -> a.residual(in, in, out),
            (in, out) -> out.setProducts(in, in),
            (in, out) -> out.combine(in, List.of(in.get(0), in.get(1)), List.of(out, in)));
    for (LinearOperator<BigDecimal> step : steps) {
      step.apply(x, y);
      results.addAll(y.toList());
    }
    return results;
  }

  /** Favours the digits that make ties and long carries. */
  private BigDecimal draw(int digits, int spread) {
    String alphabet = new String[] {"0123456789", "9", "05", "0001"}[random.nextInt(4)];
    StringBuilder text = new StringBuilder(random.nextBoolean() ? "-" : "");
    for (int k = random.nextBoolean() ? digits : 1 + random.nextInt(digits); k > 0; k--) {
      text.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return new BigDecimal(text + "e" + random.nextInt(-spread, spread));
  }
}
