package org.mlstab.real;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Fma;
import org.mlstab.kernel.spi.FusedKernels;
import org.mlstab.precond.Preconditioner;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

class DoubleDoubleFieldTest {
  private static final DoubleDoubleField FIELD = DoubleDoubleField.get();

  private final SplittableRandom random = new SplittableRandom(2);

  @Test
  void writtenValuesReadBackExactly() {
    for (int trial = 0; trial < 400; trial++) {
      double hi = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1070, 1020));
      int gap = trial % 2 == 0 ? 53 : random.nextInt(53, 1500);
      DD value = DD.ofSum(hi, Math.scalb(hi * random.nextDouble(-1, 1), -gap));
      assertThat(FIELD.parse(FIELD.format(value))).isEqualTo(value);
    }
    assertThat(FIELD.format(FIELD.parse("0.1"))).isEqualTo("0.1");
    assertThat(FIELD.parse("0.1").lo()).isEqualTo(-5.551115123125783e-18);
  }

  @Test
  void badTextIsRefused() {
    assertThatThrownBy(() -> FIELD.parse("1e309")).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> FIELD.parse("NaN")).isInstanceOf(NumberFormatException.class);
    assertThat(FIELD.parse("1e-999999999")).isEqualTo(DD.ZERO);
  }

  @Test
  void largeOperandsDoNotOverflowEarly() {
    assertThat(FIELD.multiply(DD.of(0x1p1020), DD.of(0.75))).isEqualTo(DD.of(0x1.8p1019));
    assertThat(FIELD.divide(DD.of(0x1p1020), DD.of(0x1p1010))).isEqualTo(DD.of(1024));
  }

  @Test
  void sumsOfProductsAreExactUntilRounded() {
    for (int trial = 0; trial < 500; trial++) {
      DD x = draw(trial % 200);
      DD y = draw(trial % 200);
      List<DD> a = List.of(x, x.multiply(y), draw(trial % 200).multiply(trial % 2));
      List<DD> b = List.of(y, DD.of(-1), draw(trial % 200));
      BigDecimal exact = BigDecimal.ZERO;
      for (int i = 0; i < a.size(); i++) {
        exact = exact.add(a.get(i).bigDecimalValue().multiply(b.get(i).bigDecimalValue()));
      }
      assertThat(FIELD.sumOfProducts(a, b)).isEqualTo(FIELD.parse(exact.toString()));
    }
    assertThat(FIELD.sumOfProducts(List.of(DD.of(1e-200)), List.of(DD.of(-1e-200))).hi())
        .isNegative();
    assertThat(FIELD.sumOfProducts(List.of(DD.of(Double.NaN)), List.of(DD.ZERO)).isFinite())
        .isFalse();
  }

  @Test
  void tunedKernelsMatchEachOtherAndTheReference() {
    assertThat(FIELD.space(1).kernels()).isEqualTo(Fma.IN_HARDWARE ? Kernels.SIMD : Kernels.SCALAR);
    for (int size : new int[] {0, 1, 3, 4, 5, 8, 9, 31, 257, 600}) {
      List<DD> simd = everyKernel(Kernels.SIMD, size);
      List<DD> reference = everyKernel(Kernels.REFERENCE, size);
      assertThat(simd).isEqualTo(everyKernel(Kernels.SCALAR, size));
      for (int i = 0; i < simd.size(); i++) {
        assertThat(Math.abs(simd.get(i).subtract(reference.get(i)).hi()))
            .isLessThan((size + 10) * 1e-30);
      }
    }
  }

  @Test
  void normsOutrangeTheirSquaresAndNoticeNan() {
    for (int power : new int[] {-1060, -600, 0, 1000}) {
      Vector<DD> v = FIELD.space(2).vector(i -> DD.of(Math.scalb(3.0 + i, power)));
      assertThat(v.norm()).isEqualTo(Magnitude.of(5, power));
      v.scale(DD.of(Double.NaN));
      assertThat(v.norm().isFinite()).isFalse();
      v.fill(DD.ZERO);
      assertThat(v.norm().isZero()).isTrue();
    }
  }

  private static List<DD> everyKernel(Kernels kernels, int size) {
    SplittableRandom random = new SplittableRandom(size);
    Field<DD> field = FIELD.withKernels(kernels);
    Supplier<DD> draw = () -> DD.fromQuotient(random.nextDouble(-1, 1), 3);
    // Three diagonals with gaps, and a stretch of scattered rows, so both layouts occur.
    SparseMatrixBuilder<DD> builder = SparseMatrix.builder(field, size, size);
    for (int i = 0; i < size; i++) {
      builder.add(i, i, draw.get().add(3));
      for (int offset : new int[] {-7, -1, 2}) {
        int j = i / 16 % 3 == 1 ? random.nextInt(size) : i + offset;
        if (j >= 0 && j < size && random.nextInt(8) > 0) {
          builder.add(i, j, draw.get());
        }
      }
    }
    SparseMatrix<DD> a = builder.build();
    Vector<DD> x = field.space(size).vector(i -> draw.get());
    Vector<DD> y = field.space(size).vector(i -> draw.get());
    Vector<DD> z = field.space(size).zeros();
    List<DD> results = new ArrayList<>(List.of(x.dot(y)));
    double[] signs = random.doubles(size, -1, 1).map(Math::signum).toArray();
    results.addAll(FusedKernels.of(x).signedSums(signs, 3));
    LinearOperator<DD> ilu = Preconditioner.ilu0().build(a);
    List<Runnable> steps =
        List.of(
            () -> a.apply(x, z),
            () -> a.applyAdjoint(x, z),
            () -> a.residual(y, x, z),
            () -> ilu.apply(x, z),
            () -> ilu.applyAdjoint(x, z),
            () -> z.setProducts(z, y),
            () -> z.addScaled(draw.get(), x),
            () -> z.scale(draw.get()),
            () -> z.combine(y, List.of(draw.get(), draw.get()), List.of(z, x)));
    for (Runnable step : steps) {
      step.run();
      results.addAll(z.toList());
    }
    return results;
  }

  private DD draw(int spread) {
    return DD.fromQuotient(random.nextDouble(-1, 1), 3).scalb(random.nextInt(-spread, spread + 1));
  }
}
