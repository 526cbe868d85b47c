package org.mlstab.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.mlstab.krylov.Systems.error;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexValue;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.io.MatrixFiles;
import org.mlstab.solve.Problem;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.DenseMatrix;

/** Every iterate of two 8×8 systems, against values computed to 60 digits from the definitions. */
class GoldenIteratesTest {
  private static final BigDecimalField DECIMAL = BigDecimalField.of(60);
  private static final Field<ComplexValue<BigDecimal>> WIDE = ComplexExtension.of(DECIMAL);
  private static final int ORDER = 8;
  private static final int STEPS = 7;

  /**
   * The digits that round-off may cost at each step of real8 with one shadow and a minimising step.
   * The iterates themselves are well-conditioned. But ω₃ has a cosine of 0.008, after which those
   * of ⟨q, r⟩ fall to 1e-6, and BiCGStab in any form loses three or four digits a step.
   */
  private static final int[] LOST_NEAR_BREAKDOWN = {2, 2, 4, 7, 10, 14, 18};

  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> sixtyDigitsGiveFortyFive() {
    return runs(
        run -> {
          Field<?> field = run.isReal() ? DECIMAL : WIDE;
          IntFunction<Double> bound = k -> run.nearlyBreaksDown() && k == STEPS - 1 ? 1e-42 : 1e-45;
          run.check(field, bound);
          run.check(field.withKernels(Kernels.REFERENCE), bound);
          if (run.nearlyBreaksDown()) {
            run.check(BigDecimalField.of(64), k -> 1e-45);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> doubleIsClose() {
    return runs(
        run -> {
          Field<?> field = run.isReal() ? Systems.REAL : Systems.COMPLEX;
          double usual = run.isReal() && run.n == 2 ? 1e-6 : 1e-8;
          for (Kernels kernels : Kernels.values()) {
            run.check(
                field.withKernels(kernels),
                k -> run.nearlyBreaksDown() ? Math.pow(10, LOST_NEAR_BREAKDOWN[k] - 16) : usual);
          }
        });
  }

  /** The loss is the recurrence's: the data, moved by 1e-25, move the iterates hardly more. */
  @Test
  void iteratesNearTheBreakdownAreWellConditioned() {
    Golden run = new Golden("real8", Method.BICGSTAB, 1);
    Random random = new Random(1);
    Supplier<BigDecimal> nearOne =
        () -> BigDecimal.valueOf(random.nextInt(3) - 1, 25).add(BigDecimal.ONE);
    List<Vector<BigDecimal>> moved =
        run.iterates(
            DECIMAL, Sweep.CHAIN, v -> v.setProducts(v, v.space().vector(i -> nearOne.get())));
    assertThat(
            error(run.expected().get(STEPS - 1), WIDE.space(ORDER).convert(moved.get(STEPS - 1))))
        .isBetween(1e-27, 1e-23);
  }

  private static Stream<DynamicTest> runs(Consumer<Golden> check) {
    List<Golden> runs = new ArrayList<>();
    for (String system : List.of("real8", "complex8")) {
      for (Method method : Systems.WITH_SHADOWS) {
        for (int n = 1; n <= (method == Method.BICGSTAB ? 1 : 3); n++) {
          runs.add(new Golden(system, method, n));
        }
      }
    }
    return runs.stream().map(run -> dynamicTest(run.toString(), () -> check.accept(run)));
  }

  private record Golden(String system, Method method, int n) {
    private static final Map<String, List<String>> FILES = new LinkedHashMap<>();

    <T> void check(Field<T> field, IntFunction<Double> bounds) {
      List<Vector<ComplexValue<BigDecimal>>> expected = expected();
      for (Sweep sweep : Sweep.values()) {
        List<Vector<T>> actual = iterates(field, sweep, v -> {});
        assertThat(actual).hasSize(STEPS);
        for (int k = 0; k < STEPS; k++) {
          double e = error(expected.get(k), WIDE.space(ORDER).convert(actual.get(k)));
          assertThat(e)
              .as("%s in %s, %s, step %s", this, field, sweep, k + 1)
              .isLessThan(bounds.apply(k));
        }
      }
    }

    boolean isReal() {
      return system.equals("real8");
    }

    boolean nearlyBreaksDown() {
      return isReal() && n == 1 && method != Method.ML_BICG;
    }

    private <T> List<Vector<T>> iterates(Field<T> field, Sweep sweep, Consumer<Vector<T>> change) {
      List<Vector<T>> a = read(field, ".mtx");
      List<Vector<T>> b = read(field, "_b.mtx");
      List<Vector<T>> q = read(field, "_q.mtx");
      Stream.of(a, b, q).flatMap(List::stream).forEach(change);
      Solver solver = Systems.plain(method, n).asPublished().sweep(sweep).tolerance(0);
      return Systems.iterates(
          solver.maxIterations(STEPS), Problem.of(DenseMatrix.ofColumns(a), b.get(0)).shadows(q));
    }

    private List<Vector<ComplexValue<BigDecimal>>> expected() {
      String name =
          method == Method.FIRST || method == Method.ML_BICG ? method.label() : "second+third";
      List<ComplexValue<BigDecimal>> entries =
          FILES.computeIfAbsent(system, s -> lines()).stream()
              .filter(line -> line.startsWith(name + "\t" + n + "\t"))
              .map(line -> line.split("\t"))
              .map(cells -> WIDE.complex(WIDE.parse(cells[4]), WIDE.parse(cells[5])))
              .toList();
      assertThat(entries).hasSize(STEPS * ORDER);
      return IntStream.range(0, STEPS)
          .mapToObj(k -> WIDE.space(ORDER).vector(i -> entries.get(ORDER * k + i)))
          .toList();
    }

    private List<String> lines() {
      try {
        return Files.readAllLines(path("_iterates.tsv"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private <T> List<Vector<T>> read(Field<T> field, String suffix) {
      try {
        return List.copyOf(MatrixFiles.readVectors(path(suffix), field));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private Path path(String suffix) throws IOException {
      try {
        return Path.of(Golden.class.getResource("/golden/" + system + suffix).toURI());
      } catch (URISyntaxException e) {
        throw new IOException(e);
      }
    }
  }
}
