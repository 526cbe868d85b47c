package org.mlstab.krylov;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;

/** Runs each of the {@link KnownCases} by every method, in every field. */
class KnownCasesTest {
  private static final Map<String, Consumer<KnownCases<?>>> CASES =
      new TreeMap<>(
          Map.ofEntries(
              row("false success", KnownCases::falseSuccess),
              row("exact convergence gives 0/0", KnownCases::exactConvergence),
              row("zero right-hand side", KnownCases::zeroRightHandSide),
              row("exact initial guess", KnownCases::exactInitialGuess),
              row("initial guess dropped", KnownCases::initialGuessKept),
              row("absolute thresholds", KnownCases::absoluteThresholds),
              row("breakdown of the shadow", KnownCases::shadowBreakdown),
              row("omega is always zero", KnownCases::omegaAlwaysZero),
              row("no conjugation", KnownCases::conjugation),
              row("wrong argument conjugated", KnownCases::conjugatedArgument),
              row("real rotations on complex data", KnownCases::complexRotations),
              row("silent stagnation", KnownCases::silentStagnation),
              row("inconsistent system", KnownCases::inconsistentSystem),
              row("aliasing", KnownCases::aliasing),
              row("stale state", KnownCases::staleState),
              row("hidden randomness", KnownCases::hiddenRandomness),
              row("zero or absent pivot", KnownCases::zeroOrAbsentPivot),
              row("unsorted or repeated entries", KnownCases::unsortedOrRepeatedEntries),
              row("NaN or infinity", KnownCases::notFinite),
              row("precision lost", KnownCases::fullPrecision)));

  @TestFactory
  Stream<DynamicTest> inDoubles() {
    return in(List.of(Systems.REAL, Systems.COMPLEX));
  }

  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> inAllOtherFields() {
    List<Field<?>> fields = new ArrayList<>();
    for (Field<?> real :
        List.of(
            Systems.REAL.withKernels(Kernels.REFERENCE),
            DoubleDoubleField.get(),
            BigDecimalField.of(50),
            RationalField.get().withSizeLimit(2000),
            BinaryFloatField.single(),
            BinaryFloatField.half(),
            BinaryFloatField.bfloat16())) {
      fields.add(real);
      fields.add(ComplexExtension.of(real));
    }
    fields.add(Systems.REAL.withKernels(Kernels.SCALAR));
    fields.add(Systems.COMPLEX.withKernels(Kernels.SCALAR));
    return in(fields);
  }

  private static Stream<DynamicTest> in(List<Field<?>> fields) {
    return CASES.entrySet().stream()
        .map(row -> dynamicTest(row.getKey(), () -> fields.forEach(f -> run(row.getValue(), f))));
  }

  private static void run(Consumer<KnownCases<?>> row, Field<?> field) {
    for (Method method : Method.values()) {
      try {
        row.accept(new KnownCases<>(field, method));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(method.label() + " in " + field + ": " + e.getMessage(), e);
      }
    }
  }

  private static Map.Entry<String, Consumer<KnownCases<?>>> row(
      String name, Consumer<KnownCases<?>> check) {
    return Map.entry(name, check);
  }
}
