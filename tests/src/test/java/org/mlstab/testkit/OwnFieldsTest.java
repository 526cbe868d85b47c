package org.mlstab.testkit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.Supplier;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Nested;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.complex.ComplexFloatField;
import org.mlstab.complex.ComplexValue;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.real.FloatField;

/** The project's own fields, each under the published kit. */
class OwnFieldsTest {
  abstract static class Of<T> implements FieldConformance<T> {
    private final Supplier<Field<T>> fields;

    Of(Supplier<Field<T>> fields) {
      this.fields = fields;
    }

    @Override
    public Field<T> field() {
      return fields.get();
    }
  }

  @Nested
  class Doubles extends Of<Double> {
    Doubles() {
      super(DoubleField::get);
    }
  }

  @Nested
  class ScalarDoubles extends Of<Double> {
    ScalarDoubles() {
      super(() -> DoubleField.get().withKernels(Kernels.SCALAR));
    }
  }

  @Nested
  class Floats extends Of<Float> {
    Floats() {
      super(FloatField::get);
    }
  }

  @Nested
  class ComplexFloats extends Of<Complex> {
    ComplexFloats() {
      super(ComplexFloatField::get);
    }
  }

  @Nested
  class ComplexDoubles extends Of<Complex> {
    ComplexDoubles() {
      super(ComplexField::get);
    }
  }

  @Nested
  class ScalarComplexDoubles extends Of<Complex> {
    ScalarComplexDoubles() {
      super(() -> ComplexField.get().withKernels(Kernels.SCALAR));
    }
  }

  @Nested
  class ExtendedDoubles extends Of<ComplexValue<Double>> {
    ExtendedDoubles() {
      super(() -> ComplexExtension.of(DoubleField.get()));
    }
  }

  @Nested
  class DoubleDoubles extends Of<DD> {
    DoubleDoubles() {
      super(DoubleDoubleField::get);
    }
  }

  @Nested
  class ScalarDoubleDoubles extends Of<DD> {
    ScalarDoubleDoubles() {
      super(() -> DoubleDoubleField.get().withKernels(Kernels.SCALAR));
    }
  }

  @Nested
  class ComplexDoubleDoubles extends Of<ComplexValue<DD>> {
    ComplexDoubleDoubles() {
      super(() -> ComplexExtension.of(DoubleDoubleField.get()));
    }
  }

  @Nested
  class Decimals extends Of<BigDecimal> {
    Decimals() {
      super(() -> BigDecimalField.of(50));
    }
  }

  @Nested
  class TruncatedDecimals extends Of<BigDecimal> {
    TruncatedDecimals() {
      super(() -> BigDecimalField.of(new MathContext(19, RoundingMode.DOWN)));
    }
  }

  @Nested
  class ComplexDecimals extends Of<ComplexValue<BigDecimal>> {
    ComplexDecimals() {
      super(() -> ComplexExtension.of(BigDecimalField.of(24)));
    }
  }

  @Nested
  class Rationals extends Of<BigFraction> {
    Rationals() {
      super(RationalField::get);
    }
  }

  @Nested
  class GaussianRationals extends Of<ComplexValue<BigFraction>> {
    GaussianRationals() {
      super(() -> ComplexExtension.of(RationalField.get()));
    }
  }

  @Nested
  class Singles extends Of<Double> {
    Singles() {
      super(BinaryFloatField::single);
    }
  }

  @Nested
  class ComplexSingles extends Of<ComplexValue<Double>> {
    ComplexSingles() {
      super(() -> ComplexExtension.of(BinaryFloatField.single()));
    }
  }

  @Nested
  class Halves extends Of<Double> {
    Halves() {
      super(BinaryFloatField::half);
    }
  }

  @Nested
  class Bfloats extends Of<Double> {
    Bfloats() {
      super(BinaryFloatField::bfloat16);
    }
  }

  @Nested
  class RoundedTowardZero extends Of<Double> {
    RoundedTowardZero() {
      super(() -> BinaryFloatField.of(30).withRoundingTowardZero());
    }
  }

  @Nested
  class RoundedStochastically extends Of<Double> {
    RoundedStochastically() {
      super(() -> BinaryFloatField.of(30).withStochasticRounding(1));
    }
  }
}
