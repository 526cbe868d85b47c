package org.mlstab.cli.options;

import org.mlstab.algebra.Field;
import org.mlstab.cli.Refusal;
import org.mlstab.complex.ComplexExtension;
import org.mlstab.complex.ComplexField;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.decimal.RationalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;

/**
 * A value of {@code --precision}.
 *
 * @param size the digits of a decimal, the bits of a binary format, or the limit on the digits of a
 *     fraction; 0 if none was given
 */
public record Precision(Kind kind, int size) {
  public static final String CHOICES =
      "double, double-double, decimal:DIGITS, rational[:LIMIT], half, bfloat16, single, binary:BITS";
  public static final Precision DOUBLE = new Precision(Kind.DOUBLE, 0);
  private static final int MOST_DIGITS = 100_000;

  public enum Kind {
    DOUBLE,
    DOUBLE_DOUBLE,
    DECIMAL,
    RATIONAL,
    HALF,
    BFLOAT16,
    SINGLE,
    BINARY
  }

  public enum Rounding {
    NEAREST,
    ZERO,
    STOCHASTIC
  }

  public static Precision parse(String option, String text) {
    String[] parts = text.split(":", 2);
    for (Kind kind : Kind.values()) {
      boolean sized = kind == Kind.DECIMAL || kind == Kind.BINARY;
      if (ValueText.label(kind).equalsIgnoreCase(parts[0])
          && (kind == Kind.RATIONAL || sized == (parts.length == 2))) {
        int size =
            parts.length == 2 ? ValueText.integer(option + " " + parts[0] + ":", parts[1]) : 0;
        Refusal.unless(
            kind != Kind.BINARY || (size >= 2 && size <= 53),
            option
                + " "
                + text
                + ": BITS must be from 2 to 53; for more, use double-double or decimal:DIGITS");
        Refusal.unless(
            kind != Kind.DECIMAL || (size >= 1 && size <= MOST_DIGITS),
            option + " " + text + ": DIGITS must be from 1 to " + MOST_DIGITS);
        Refusal.unless(
            parts.length == 1 || size >= 1, option + " " + text + ": the limit must be at least 1");
        return new Precision(kind, size);
      }
    }
    throw new Refusal(option + " must be one of " + CHOICES + "; not '" + text + "'");
  }

  public boolean isSimulated() {
    return kind == Kind.HALF || kind == Kind.BFLOAT16 || kind == Kind.SINGLE || kind == Kind.BINARY;
  }

  /** Returns the field that rounds to nearest. */
  public Field<?> field(boolean complex) {
    return field(complex, Rounding.NEAREST, 0);
  }

  /** Returns the field. One that rounds stochastically is new, at the start of its stream. */
  public Field<?> field(boolean complex, Rounding rounding, long seed) {
    if (complex) {
      return kind == Kind.DOUBLE
          ? ComplexField.get()
          : ComplexExtension.of(field(false, rounding, seed));
    }
    return switch (kind) {
      case DOUBLE -> DoubleField.get();
      case DOUBLE_DOUBLE -> DoubleDoubleField.get();
      case DECIMAL -> BigDecimalField.of(size);
      case RATIONAL -> size == 0 ? RationalField.get() : RationalField.get().withSizeLimit(size);
      case HALF -> round(BinaryFloatField.half(), rounding, seed);
      case BFLOAT16 -> round(BinaryFloatField.bfloat16(), rounding, seed);
      case SINGLE -> round(BinaryFloatField.single(), rounding, seed);
      case BINARY -> round(BinaryFloatField.of(size), rounding, seed);
    };
  }

  /** Returns roughly the heap that one real value takes in a vector. */
  public long bytes() {
    return switch (kind) {
      case DOUBLE -> Double.BYTES;
      case DOUBLE_DOUBLE -> 2 * Double.BYTES;
      case DECIMAL -> 32 + size / 2;
      case RATIONAL -> 200;
      case HALF, BFLOAT16, SINGLE, BINARY -> 28;
    };
  }

  private static Field<?> round(BinaryFloatField format, Rounding rounding, long seed) {
    return switch (rounding) {
      case NEAREST -> format;
      case ZERO -> format.withRoundingTowardZero();
      case STOCHASTIC -> format.withStochasticRounding(seed);
    };
  }

  @Override
  public String toString() {
    return ValueText.label(kind) + (size == 0 ? "" : ":" + size);
  }
}
