package org.mlstab.fields;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.testkit.example.FloatField;

class ConversionTest {
  private static final DoubleField DOUBLE = DoubleField.get();

  @Test
  void theDefaultConversionRefusesAValueThatIsTooLarge() {
    assertThatThrownBy(() -> new FloatField().convert(DOUBLE, 1e300))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void doublesRoundOnceIntoDecimalsAndComeBack() {
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(
                    0, Double.MIN_VALUE, -Double.MIN_NORMAL, Double.MAX_VALUE, 0.5, 1e22),
                new SplittableRandom(8)
                    .longs(300)
                    .mapToDouble(Double::longBitsToDouble)
                    .filter(Double::isFinite))
            .toArray();
    for (int digits : new int[] {1, 17, 60, 800}) {
      BigDecimalField field = BigDecimalField.of(digits);
      Vector<BigDecimal> wide = field.space(values.length).convert(DOUBLE.vector(values));
      for (int i = 0; i < values.length; i++) {
        assertThat(wide.get(i)).isEqualByComparingTo(new BigDecimal(values[i], field.context()));
      }
      if (digits >= 17) {
        assertThat(DOUBLE.toArray(DOUBLE.space(values.length).convert(wide)))
            .containsExactly(values);
      }
    }
  }

  @Test
  void valuesBeyondTheTargetsRangeAreRefusedOrUnderflow() {
    BigDecimalField wide = BigDecimalField.of(50);
    for (Field<?> narrow : List.of(DOUBLE, DoubleDoubleField.get(), BinaryFloatField.half())) {
      assertThatThrownBy(() -> narrow.convert(wide, new BigDecimal("1e400")))
          .isInstanceOf(ArithmeticException.class)
          .hasMessageContaining("too large");
    }
    assertThat(DOUBLE.convert(wide, new BigDecimal("1e-400"))).isZero();
    assertThatThrownBy(() -> wide.space(1).convert(DOUBLE.vector(Double.NaN)))
        .isInstanceOf(RuntimeException.class);
  }

  @Test
  void wideSourcesKeepTheirDigits() {
    DD third = DoubleDoubleField.get().convert(RationalField.get(), BigFraction.of(1, 3));
    assertThat(third).isEqualTo(DD.ofSum(0x1.5555555555555p-2, 0x1.5555555555555p-56));
    assertThat(BigDecimalField.of(200).convert(DoubleDoubleField.get(), third))
        .isEqualByComparingTo(third.bigDecimalValue());
  }
}
