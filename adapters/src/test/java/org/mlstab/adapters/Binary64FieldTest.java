package org.mlstab.adapters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.hipparchus.util.Binary64;
import org.hipparchus.util.Binary64Field;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.real.DoubleField;
import org.mlstab.testkit.FieldConformance;

class Binary64FieldTest implements FieldConformance<Binary64> {
  @Override
  public Field<Binary64> field() {
    return Hipparchus.field(Binary64Field.getInstance());
  }

  @Test
  void findsTheRoundOffOfADouble() {
    assertThat(field().unitRoundoff()).isEqualTo(DoubleField.get().unitRoundoff());
  }

  @Test
  void refusesAComplexField() {
    assertThatThrownBy(() -> Hipparchus.field(org.hipparchus.complex.ComplexField.getInstance()))
        .hasMessageContaining("must be real");
  }
}
