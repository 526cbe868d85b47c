package org.mlstab.testkit;

import org.junit.jupiter.api.Nested;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexValue;
import org.mlstab.real.WideFloat;
import org.mlstab.real.WideFloatField;
import org.mlstab.testkit.OwnFieldsTest.Of;

/** The binary formats beyond double, under the published kit. */
class WideFieldsTest {
  @Nested
  class Quadruples extends Of<WideFloat> {
    Quadruples() {
      super(WideFloatField::binary128);
    }
  }

  @Nested
  class ComplexQuadruples extends Of<ComplexValue<WideFloat>> {
    ComplexQuadruples() {
      super(() -> ComplexExtension.of(WideFloatField.binary128()));
    }
  }

  @Nested
  class StochasticOctuples extends Of<WideFloat> {
    StochasticOctuples() {
      super(() -> WideFloatField.binary256().withStochasticRounding(1));
    }
  }
}
