package org.mlstab.real;

import static com.google.common.base.Preconditions.checkArgument;

import ch.randelshofer.fastdoubleparser.JavaFloatParser;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.DecimalText;
import org.mlstab.real.floats.FloatSpace;

/**
 * IEEE single precision on the processor's own floats, with unit round-off 2⁻²⁴. It suits {@code
 * Preconditioner.inPrecision}. Vectors live in {@code float[]}; the tuned kernels use fused
 * multiply-adds and sum in blocks. Immutable and thread-safe.
 */
public final class FloatField implements Field<Float> {
  private static final FloatField DEFAULT = new FloatField(Kernels.SIMD, 1);
  private static final Magnitude UNIT_ROUNDOFF = Magnitude.of(0x1p-24);

  private final Kernels kernels;
  private final int threads;

  private FloatField(Kernels kernels, int threads) {
    this.kernels = kernels;
    this.threads = threads;
  }

  /** Returns the field, on the fastest kernels available and one thread. */
  public static FloatField get() {
    return DEFAULT;
  }

  @Override
  public VectorSpace<Float> space(int size) {
    return kernels == Kernels.REFERENCE
        ? VectorSpace.reference(this, size)
        : new FloatSpace(this, size, kernels == Kernels.SIMD, threads);
  }

  @Override
  public FloatField withKernels(Kernels choice) {
    return new FloatField(choice, threads);
  }

  @Override
  public FloatField withThreads(int count) {
    checkArgument(count >= 1, "threads must be at least 1, but is %s", count);
    return new FloatField(kernels, count);
  }

  @Override
  public String name() {
    return "single";
  }

  @Override
  public Float zero() {
    return 0f;
  }

  @Override
  public Float one() {
    return 1f;
  }

  @Override
  public Float add(Float a, Float b) {
    return a + b;
  }

  @Override
  public Float subtract(Float a, Float b) {
    return a - b;
  }

  @Override
  public Float negate(Float a) {
    return -a;
  }

  @Override
  public Float multiply(Float a, Float b) {
    return a * b;
  }

  @Override
  public Float divide(Float a, Float b) {
    return a / b;
  }

  @Override
  public Float scale(Float a, int power) {
    return Math.scalb(a, power);
  }

  /** Accumulates in twice the precision and rounds once. */
  @Override
  public Float sumOfProducts(List<Float> a, List<Float> b) {
    double sum = 0;
    for (int i = 0; i < a.size(); i++) {
      sum += (double) a.get(i) * b.get(i);
    }
    return (float) sum;
  }

  @Override
  public boolean isZero(Float a) {
    return a == 0;
  }

  @Override
  public boolean isFinite(Float a) {
    return Float.isFinite(a);
  }

  @Override
  public Magnitude magnitude(Float a) {
    return Magnitude.of(a);
  }

  @Override
  public Magnitude unitRoundoff() {
    return UNIT_ROUNDOFF;
  }

  @Override
  public Float fromDouble(double value) {
    return (float) value;
  }

  @Override
  public double toDouble(Float a) {
    return a;
  }

  @Override
  public Float parse(String decimal) {
    byte[] text = decimal.getBytes(StandardCharsets.ISO_8859_1);
    return parse(text, 0, text.length);
  }

  @Override
  public Float parse(byte[] text, int from, int to) {
    DecimalText.check(text, from, to);
    float value = JavaFloatParser.parseFloat(text, from, to - from);
    if (Float.isInfinite(value)) {
      throw DecimalText.tooLarge(text, from, to, name());
    }
    return value;
  }

  @Override
  public String format(Float a) {
    return a.toString();
  }

  @Override
  public String formatExactly(Float a) {
    return new BigDecimal(a).toString();
  }

  @Override
  public String toString() {
    return name();
  }
}
