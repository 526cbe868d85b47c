package org.mlstab.precond;

import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.RationalField;
import org.mlstab.testkit.PreconditionerConformance;

/** The project's own preconditioners, each under the published kit. */
class ConformanceTest {
  @TestFactory
  Stream<DynamicNode> inComplexDoubles() {
    return Stream.of(
            Preconditioner.none(),
            Preconditioner.jacobi(),
            Preconditioner.ilu0(),
            Preconditioner.ilut(),
            Preconditioner.lu())
        .map(preconditioner -> laws(new Kit<>(preconditioner, ComplexField.get())));
  }

  @TestFactory
  @Tag("slow")
  Stream<DynamicNode> inGaussianRationals() {
    return Stream.of(Preconditioner.jacobi(), Preconditioner.ilu0(), Preconditioner.ilut())
        .map(
            preconditioner ->
                laws(new Kit<>(preconditioner, ComplexExtension.of(RationalField.get()))));
  }

  private static DynamicNode laws(Kit<?> kit) {
    return dynamicContainer(kit.preconditioner.name(), kit.preconditionerLaws());
  }

  private record Kit<T>(Preconditioner preconditioner, Field<T> field)
      implements PreconditionerConformance<T> {}
}
