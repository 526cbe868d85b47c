package org.mlstab.testkit;

import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.decimal.RationalField;
import org.mlstab.krylov.KrylovMethod;
import org.mlstab.krylov.Method;
import org.mlstab.krylov.Methods;
import org.mlstab.real.DoubleField;

/**
 * Every built-in method under the solver kit: exactly, against its defining conditions, and with
 * round-off.
 */
class BuiltInMethodsTest {
  private record Kit<T>(Field<T> field, KrylovMethod method) implements MethodConformance<T> {}

  @TestFactory
  Stream<DynamicNode> inDouble() {
    return all(DoubleField.get());
  }

  /** ExactInvariantsTest does this for the constants. */
  @TestFactory
  Stream<DynamicNode> exactly() {
    Field<?> field = ComplexExtension.of(RationalField.get());
    return Methods.all().stream()
        .filter(method -> !(method instanceof Method))
        .map(
            method ->
                dynamicContainer(
                    method.label(),
                    Stream.concat(
                        new Kit<>(field, method).solverLaws().limit(1),
                        new Kit<>(field, method).knownCases())));
  }

  private static Stream<DynamicNode> all(Field<?> field) {
    return Methods.all().stream()
        .map(method -> new Kit<>(field, method))
        .map(
            kit ->
                dynamicContainer(
                    kit.method().label(), Stream.concat(kit.solverLaws(), kit.knownCases())));
  }
}
