package org.mlstab.real;

import static com.google.common.base.Preconditions.checkArgument;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.numbers.core.Sum;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.DecimalText;
import org.mlstab.real.doubles.DoubleSpace;

/**
 * IEEE double precision, with unit round-off 2⁻⁵³. Vectors live in {@code double[]}; the tuned
 * kernels use fused multiply-adds and sum in blocks. Immutable and thread-safe.
 */
public final class DoubleField implements Field<Double> {
  private static final DoubleField DEFAULT = new DoubleField(Kernels.SIMD, 1);
  private static final Magnitude UNIT_ROUNDOFF = Magnitude.of(0x1p-53);

  private final Kernels kernels;
  private final int threads;

  private DoubleField(Kernels kernels, int threads) {
    this.kernels = kernels;
    this.threads = threads;
  }

  /** Returns the field, on the fastest kernels available and one thread. */
  public static DoubleField get() {
    return DEFAULT;
  }

  /** Returns a vector with a copy of these entries. */
  public Vector<Double> vector(double... entries) {
    Vector<Double> result = space(entries.length).zeros();
    DoubleSpace.write(result, out -> System.arraycopy(entries, 0, out, 0, entries.length));
    return result;
  }

  /** Returns a vector that lives in the given array, so that each sees changes to the other. */
  public Vector<Double> wrap(double[] entries) {
    return tunedSpace(entries.length).wrap(entries);
  }

  /** Returns a copy of the entries that this process holds. */
  public double[] toArray(Vector<Double> vector) {
    return DoubleSpace.read(vector.local()).clone();
  }

  /**
   * Returns the operator for a routine on arrays {@code (x, y)} that overwrites y with A·x. It is
   * given the vectors' own arrays, so it must not change x, or keep either.
   */
  public LinearOperator<Double> operator(BiConsumer<double[], double[]> product) {
    return (x, y) ->
        DoubleSpace.write(y.local(), out -> product.accept(DoubleSpace.read(x.local()), out));
  }

  @Override
  public VectorSpace<Double> space(int size) {
    return kernels == Kernels.REFERENCE ? VectorSpace.reference(this, size) : tunedSpace(size);
  }

  private DoubleSpace tunedSpace(int size) {
    return new DoubleSpace(this, size, kernels == Kernels.SIMD, threads);
  }

  @Override
  public DoubleField withKernels(Kernels choice) {
    return new DoubleField(choice, threads);
  }

  @Override
  public DoubleField withThreads(int count) {
    checkArgument(count >= 1, "threads must be at least 1, but is %s", count);
    return new DoubleField(kernels, count);
  }

  @Override
  public String name() {
    return "double";
  }

  @Override
  public Double zero() {
    return 0.0;
  }

  @Override
  public Double one() {
    return 1.0;
  }

  @Override
  public Double add(Double a, Double b) {
    return a + b;
  }

  @Override
  public Double subtract(Double a, Double b) {
    return a - b;
  }

  @Override
  public Double negate(Double a) {
    return -a;
  }

  @Override
  public Double multiply(Double a, Double b) {
    return a * b;
  }

  @Override
  public Double divide(Double a, Double b) {
    return a / b;
  }

  @Override
  public Double scale(Double a, int power) {
    return Math.scalb(a, power);
  }

  /** Accumulates in twice the precision and rounds once. */
  @Override
  public Double sumOfProducts(List<Double> a, List<Double> b) {
    Sum sum = Sum.create();
    for (int i = 0; i < a.size(); i++) {
      sum.addProduct(a.get(i), b.get(i));
    }
    return sum.getAsDouble();
  }

  @Override
  public boolean isZero(Double a) {
    return a == 0;
  }

  @Override
  public boolean isFinite(Double a) {
    return Double.isFinite(a);
  }

  @Override
  public Magnitude magnitude(Double a) {
    return Magnitude.of(a);
  }

  @Override
  public Magnitude unitRoundoff() {
    return UNIT_ROUNDOFF;
  }

  @Override
  public Double fromDouble(double value) {
    return value;
  }

  @Override
  public double toDouble(Double a) {
    return a;
  }

  @Override
  public Double parse(String decimal) {
    byte[] text = decimal.getBytes(StandardCharsets.ISO_8859_1);
    return parse(text, 0, text.length);
  }

  @Override
  public Double parse(byte[] text, int from, int to) {
    DecimalText.check(text, from, to);
    double value = JavaDoubleParser.parseDouble(text, from, to - from);
    if (Double.isInfinite(value)) {
      throw DecimalText.tooLarge(text, from, to, name());
    }
    return value;
  }

  @Override
  public String format(Double a) {
    return a.toString();
  }

  @Override
  public String formatExactly(Double a) {
    return new BigDecimal(a).toString();
  }

  @Override
  public String toString() {
    return name();
  }
}
