package org.mlstab.cli.options;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Field;
import org.mlstab.cli.Refusal;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.real.FloatField;
import org.mlstab.real.WideFloatField;

/**
 * A value of {@code --precision}.
 *
 * @param name how it is written
 * @param real its real field, rounding to nearest
 */
public record Precision(String name, Field<?> real) {
  public static final String CHOICES =
      "double, double-double, decimal:DIGITS, rational[:LIMIT], half, bfloat16, single, binary16,"
          + " binary32, binary64, binary128, binary256, fp8-e4m3[:saturate], fp8-e5m2[:saturate],"
          + " binary:BITS[:EXPONENT_BITS] (binary16 is IEEE half; binary:16 has 16 significand bits)";
  public static final Precision DOUBLE = new Precision("double", DoubleField.get());

  private static final int MOST_DIGITS = 100_000;
  private static final int MOST_EXPONENT_BITS = 30;
  private static final int DOUBLE_BITS = 53;
  private static final int DOUBLE_EXPONENT_BITS = 11;

  public enum Rounding {
    NEAREST,
    ZERO,
    STOCHASTIC
  }

  public static Precision parse(String option, String text) {
    String name = text.toLowerCase(Locale.ROOT);
    Field<?> real =
        switch (name) {
          case "double" -> DoubleField.get();
          case "double-double" -> DoubleDoubleField.get();
          case "rational" -> RationalField.get();
          case "half" -> BinaryFloatField.half();
          case "bfloat16" -> BinaryFloatField.bfloat16();
          case "single" -> BinaryFloatField.single();
          case "binary16" -> BinaryFloatField.binary16();
          case "binary32" -> BinaryFloatField.binary32();
          case "binary64" -> BinaryFloatField.binary64();
          case "binary128" -> WideFloatField.binary128();
          case "binary256" -> WideFloatField.binary256();
          case "fp8-e4m3" -> BinaryFloatField.fp8E4m3();
          case "fp8-e5m2" -> BinaryFloatField.fp8E5m2();
          case "fp8-e4m3:saturate" -> BinaryFloatField.fp8E4m3().withSaturation();
          case "fp8-e5m2:saturate" -> BinaryFloatField.fp8E5m2().withSaturation();
          default -> sized(option, text, name.split(":", -1));
        };
    return new Precision(name.startsWith("rational") ? name : real.name(), real);
  }

  private static Field<?> sized(String option, String text, String[] parts) {
    String kind = parts[0];
    Refusal.unless(
        (parts.length == 2 && List.of("decimal", "rational", "binary").contains(kind))
            || (parts.length == 3 && kind.equals("binary")),
        option + " must be one of " + CHOICES + "; not '" + text + "'");
    String given = option + " " + text;
    int size = ValueText.integer(option + " " + kind + ":", parts[1]);
    if (kind.equals("rational")) {
      Refusal.unless(size >= 1, given + ": the limit must be at least 1");
      return RationalField.get().withSizeLimit(size);
    }
    if (kind.equals("decimal")) {
      Refusal.unless(
          size >= 1 && size <= MOST_DIGITS, given + ": DIGITS must be from 1 to " + MOST_DIGITS);
      return BigDecimalField.of(size);
    }
    Refusal.unless(
        size >= 2 && size <= MOST_DIGITS, given + ": BITS must be from 2 to " + MOST_DIGITS);
    if (parts.length == 2) {
      return size <= DOUBLE_BITS ? BinaryFloatField.of(size) : WideFloatField.of(size);
    }
    int exponent = ValueText.integer(option + " binary:" + size + ":", parts[2]);
    Refusal.unless(
        exponent >= 2 && exponent <= MOST_EXPONENT_BITS,
        given + ": EXPONENT_BITS must be from 2 to " + MOST_EXPONENT_BITS);
    return size <= DOUBLE_BITS && exponent <= DOUBLE_EXPONENT_BITS
        ? BinaryFloatField.of(size, exponent)
        : WideFloatField.of(size, exponent);
  }

  public boolean isSimulated() {
    return real instanceof BinaryFloatField || real instanceof WideFloatField;
  }

  /** Returns the field that rounds to nearest. */
  public Field<?> field(boolean complex) {
    return field(complex, Rounding.NEAREST, 0);
  }

  /** Returns the field. One that rounds stochastically is new, at the start of its stream. */
  public Field<?> field(boolean complex, Rounding rounding, long seed) {
    if (complex) {
      return real instanceof DoubleField
          ? ComplexField.get()
          : ComplexExtension.of(field(false, rounding, seed));
    }
    if (rounding != Rounding.NEAREST && real instanceof BinaryFloatField narrow) {
      return rounding == Rounding.ZERO
          ? narrow.withRoundingTowardZero()
          : narrow.withStochasticRounding(seed);
    }
    if (rounding != Rounding.NEAREST && real instanceof WideFloatField wide) {
      return rounding == Rounding.ZERO
          ? wide.withRoundingTowardZero()
          : wide.withStochasticRounding(seed);
    }
    return real;
  }

  /** Returns the real field for a preconditioner, where single is the processor's own. */
  public Field<?> forPreconditioner(Rounding rounding, long seed) {
    return name.equals("single") && rounding == Rounding.NEAREST
        ? FloatField.get()
        : field(false, rounding, seed);
  }

  /** Returns roughly the heap that one real value takes in a vector. */
  public long bytes() {
    if (real instanceof WideFloatField wide) {
      return wide.bits() < 2 * Long.SIZE ? 3 * Long.BYTES : 100 + wide.bits() / Byte.SIZE;
    }
    if (real instanceof BigDecimalField) {
      return 32L + digits() / 2;
    }
    if (real instanceof RationalField) {
      return 200;
    }
    return isSimulated() ? 28 : real instanceof DoubleField ? Double.BYTES : 2 * Double.BYTES;
  }

  /** Returns the decimal digits that it holds, rounded up; 0 if it is exact. */
  public int digits() {
    return real.unitRoundoff().isZero() ? 0 : (int) Math.ceil(-real.unitRoundoff().log10());
  }

  /** Returns the next precision to try when this one has too few digits. */
  public Optional<String> wider() {
    if (real instanceof RationalField) {
      return Optional.empty();
    }
    if (isSimulated() && digits() < DOUBLE.digits()) {
      return Optional.of("double");
    }
    String wider =
        real instanceof DoubleDoubleField
            ? "decimal:60"
            : digits() == DOUBLE.digits() && real.radix() == 2
                ? "double-double"
                : "decimal:" + 2 * digits();
    return Optional.of(wider + " with the same --tol");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Precision that && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
