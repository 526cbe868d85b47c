package org.mlstab.kernel.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Kernels;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.algebra.VectorSpace;
import org.mlstab.kernel.simd.SimdWarmUp;
import org.mlstab.kernel.spi.Panel;
import org.mlstab.kernel.spi.PanelKernels;

/** The panels of a space whose vectors are arrays of floats or doubles, real or complex. */
public final class PrimitivePanels<T> implements PanelKernels<T> {
  private static final Magnitude FLOAT_ROUNDOFF = Magnitude.of(0x1p-24);
  private static final Magnitude DOUBLE_ROUNDOFF = Magnitude.of(0x1p-53);
  private static final double SCALAR_RATE = 4e9;
  private static final double SIMD_FLOAT_RATE = 5e10;
  private static final double SIMD_DOUBLE_RATE = 1.6e10;

  /** Many vectors move in and out of a panel this many rows at a time. */
  private static final int CACHED_ROWS = 64;

  private final VectorSpace<T> space;
  private final Function<Vector<T>, List<Plane<?>>> planes;
  private final boolean floats;
  private final boolean complex;
  private final boolean simd;

  /**
   * Creates the panels in a space's own precision.
   *
   * @param planes gives the arrays of real and any imaginary parts that a vector of the space's
   *     kind lives in, and copies for any other vector
   */
  public PrimitivePanels(VectorSpace<T> space, Function<Vector<T>, List<Plane<?>>> planes) {
    this(space, planes, DOUBLE_ROUNDOFF.times(1 << 10).isBelow(space.field().unitRoundoff()));
  }

  private PrimitivePanels(
      VectorSpace<T> space, Function<Vector<T>, List<Plane<?>>> planes, boolean floats) {
    this.space = space;
    this.planes = planes;
    this.floats = floats;
    complex = space.field().isComplex();
    simd = space.kernels() == Kernels.SIMD;
  }

  /** Waits until the SIMD tiles run at full speed. */
  public static void warmUp() {
    FloatPlane.SIMD.await();
    DoublePlane.SIMD.await();
  }

  /** Returns whether the SIMD tiles of both precisions are in use. */
  public static boolean runOnSimd() {
    return FloatPlane.SIMD.hasTakenOver() && DoublePlane.SIMD.hasTakenOver();
  }

  @Override
  public String precision() {
    return floats ? "float" : "double";
  }

  @Override
  public Magnitude unitRoundoff() {
    return floats ? FLOAT_ROUNDOFF : DOUBLE_ROUNDOFF;
  }

  @Override
  public int entryBytes() {
    return (floats ? Float.BYTES : Double.BYTES) * (complex ? 2 : 1);
  }

  @Override
  public double multiplyAddsPerSecond() {
    double rate = floats ? SIMD_FLOAT_RATE : SIMD_DOUBLE_RATE;
    return (simd ? rate : SCALAR_RATE) / (complex ? 4 : 1);
  }

  @Override
  public Optional<PanelKernels<T>> cheaper() {
    return floats ? Optional.empty() : Optional.of(new PrimitivePanels<>(space, planes, true));
  }

  @Override
  public void expect(double multiplyAdds) {
    if (simd) {
      SimdWarmUp<?> warmUp = floats ? FloatPlane.SIMD : DoublePlane.SIMD;
      // The first call counts the work, and the second acts on the count.
      warmUp.kernels((long) Math.min(1e15, multiplyAdds * (complex ? 4 : 1)));
      warmUp.kernels(0);
    }
  }

  @Override
  public Panel zeros(int size) {
    return complex ? new ComplexPanel(plane(size), plane(size)) : plane(size);
  }

  @Override
  public T get(Panel panel, int index) {
    Field<T> field = space.field();
    T re = field.fromDouble(part(panel, 0).get(index));
    return complex ? field.complex(re, field.fromDouble(part(panel, 1).get(index))) : re;
  }

  @Override
  public void set(Panel panel, int index, Magnitude value) {
    panel.clear(index, index + 1);
    part(panel, 0).set(index, value.toDouble());
  }

  @Override
  public int[] logSizes(Vector<T> values) {
    int[] sizes = new int[values.size()];
    Arrays.fill(sizes, LOG_ZERO);
    for (Plane<?> part : planes.apply(values)) {
      for (int p = 0; p < sizes.length; p++) {
        // The exponent and the three bits after it; every subnormal number counts as 2⁻¹⁰²³.
        long bits = Double.doubleToRawLongBits(part.get(p)) << 1;
        int size = (int) (bits >>> 50) - Double.MAX_EXPONENT * LOG_UNIT;
        sizes[p] = Math.max(sizes[p], bits == 0 ? LOG_ZERO : size);
      }
    }
    return sizes;
  }

  @Override
  public int[] load(
      Panel panel, List<Vector<T>> sources, int[] places, int[] powers, boolean conjugate) {
    int count = sources.size();
    int width = panel.size() / Math.max(1, places.length);
    List<List<Plane<?>>> parts = new ArrayList<>();
    int[] shifts = new int[count];
    for (int v = 0; v < count; v++) {
      parts.add(planes.apply(sources.get(v)));
      shifts[v] = largestPower(parts.get(v), powers);
    }
    for (int k = 0; k < (complex ? 2 : 1); k++) {
      Plane<?> target = part(panel, k);
      double sign = conjugate && k == 1 ? -1 : 1;
      for (int first = 0; first < places.length; first += CACHED_ROWS) {
        int end = Math.min(places.length, first + CACHED_ROWS);
        for (int v = 0; v < count; v++) {
          Plane<?> source = parts.get(v).get(k);
          int shift = shifts[v];
          for (int j = first; j < end; j++) {
            target.set(places[j] * width + v, sign * scaled(source.get(j), powers[j] - shift));
          }
        }
      }
    }
    return shifts;
  }

  @Override
  public void store(
      Panel panel,
      List<Vector<T>> targets,
      int[] places,
      int[] powers,
      int[] shifts,
      boolean conjugate) {
    int count = targets.size();
    int width = panel.size() / Math.max(1, places.length);
    List<Vector<T>> own = new ArrayList<>();
    List<List<Plane<?>>> parts = new ArrayList<>();
    for (int v = 0; v < count; v++) {
      own.add(isOwn(targets.get(v)) ? targets.get(v) : space.zeros());
      parts.add(planes.apply(own.get(v)));
    }
    for (int k = 0; k < (complex ? 2 : 1); k++) {
      Plane<?> source = part(panel, k);
      double sign = conjugate && k == 1 ? -1 : 1;
      for (int first = 0; first < places.length; first += CACHED_ROWS) {
        int end = Math.min(places.length, first + CACHED_ROWS);
        for (int v = 0; v < count; v++) {
          Plane<?> target = parts.get(v).get(k);
          int shift = shifts[v];
          for (int j = first; j < end; j++) {
            // Adding 0 turns −0 into 0.
            target.set(
                j, scaled(sign * source.get(places[j] * width + v) + 0.0, powers[j] + shift));
          }
        }
      }
    }
    for (int v = 0; v < count; v++) {
      if (!isOwn(targets.get(v))) {
        targets.get(v).copyFrom(own.get(v));
      }
    }
  }

  private boolean isOwn(Vector<T> vector) {
    return vector.space().getClass() == space.getClass();
  }

  private static int largestPower(List<Plane<?>> parts, int[] powers) {
    int most = Integer.MIN_VALUE;
    for (Plane<?> part : parts) {
      for (int j = 0; j < powers.length; j++) {
        double value = part.get(j);
        int power = Math.getExponent(value) + powers[j];
        if (power > most && value != 0) {
          most = power;
        }
      }
    }
    return most == Integer.MIN_VALUE ? 0 : most;
  }

  private Plane<?> plane(int size) {
    return floats
        ? new FloatPlane(new float[size + Panel.MARGIN], size, simd)
        : new DoublePlane(new double[size + Panel.MARGIN], size, simd);
  }

  private static Plane<?> part(Panel panel, int k) {
    if (panel instanceof ComplexPanel both) {
      return k == 0 ? both.re() : both.im();
    }
    return (Plane<?>) panel;
  }

  private static double scaled(double value, int power) {
    return Math.abs(power) < Double.MAX_EXPONENT
        ? value * Double.longBitsToDouble((long) (power + Double.MAX_EXPONENT) << 52)
        : Math.scalb(value, power);
  }
}
