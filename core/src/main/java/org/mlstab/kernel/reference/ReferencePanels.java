package org.mlstab.kernel.reference;

import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.kernel.Scaling;
import org.mlstab.kernel.spi.Panel;
import org.mlstab.kernel.spi.PanelKernels;

/** Panels for any field, in its own arithmetic. */
public final class ReferencePanels<T> implements PanelKernels<T> {
  private static final int OBJECT_BYTES = 24;
  private static final int BIG_NUMBER_BYTES = 100;
  private static final int RATIONAL_BYTES = 1000;

  /** An operation on objects takes about a nanosecond for this many of their bytes. */
  private static final double BYTES_PER_SECOND = 2e9;

  private final Field<T> field;
  private final T zero;

  /** Creates the kernels. */
  public ReferencePanels(Field<T> field) {
    this.field = field;
    zero = field.zero();
  }

  @Override
  public String precision() {
    return field.name();
  }

  @Override
  public Magnitude unitRoundoff() {
    return field.unitRoundoff();
  }

  @Override
  public int entryBytes() {
    long digits = (-unitRoundoff().exponent() / Long.SIZE + 1) * Long.BYTES;
    long real = digits + (field.radix() == 2 ? OBJECT_BYTES : BIG_NUMBER_BYTES);
    return (int) (unitRoundoff().isZero() ? RATIONAL_BYTES : real) * (field.isComplex() ? 2 : 1);
  }

  @Override
  public double multiplyAddsPerSecond() {
    return BYTES_PER_SECOND / entryBytes() / (field.isComplex() ? 2 : 1);
  }

  @Override
  public Panel zeros(int size) {
    return new ReferencePanel<>(field, zero, size);
  }

  @Override
  public T get(Panel panel, int index) {
    return ReferencePanel.<T>entriesOf(panel)[index];
  }

  @Override
  public void set(Panel panel, int index, Magnitude value) {
    ReferencePanel.<T>entriesOf(panel)[index] = Scaling.approximate(field, value);
  }

  @Override
  public int[] logSizes(Vector<T> values) {
    int[] sizes = new int[values.size()];
    int limit = -LOG_ZERO / 16;
    for (int p = 0; p < sizes.length; p++) {
      Magnitude size = field.magnitude(values.get(p));
      double log = Math.floor(ReferencePanel.log2(size) * LOG_UNIT);
      sizes[p] = size.isZero() ? LOG_ZERO : (int) Math.max(-limit, Math.min(limit, log));
    }
    return sizes;
  }

  @Override
  public int[] load(
      Panel panel, List<Vector<T>> sources, int[] places, int[] powers, boolean conjugate) {
    T[] entries = ReferencePanel.entriesOf(panel);
    int[] shifts = new int[sources.size()];
    for (int v = 0; v < shifts.length; v++) {
      shifts[v] = unitRoundoff().isZero() ? 0 : largestPower(sources.get(v), powers);
      for (int j = 0; j < places.length; j++) {
        int i = places[j];
        entries[i * (panel.size() / places.length) + v] =
            scaled(sources.get(v).get(j), powers[j] - shifts[v], conjugate);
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
    for (int v = 0; v < shifts.length; v++) {
      for (int j = 0; j < places.length; j++) {
        int i = places[j];
        targets
            .get(v)
            .set(
                j,
                scaled(
                    get(panel, i * (panel.size() / places.length) + v),
                    powers[j] + shifts[v],
                    conjugate));
      }
    }
  }

  private int largestPower(Vector<T> vector, int[] powers) {
    int most = Integer.MIN_VALUE;
    for (int j = 0; j < powers.length; j++) {
      Magnitude size = field.magnitude(vector.get(j));
      most = size.isZero() ? most : Math.max(most, Scaling.power(field, size) + powers[j]);
    }
    return most == Integer.MIN_VALUE ? 0 : most;
  }

  private T scaled(T value, int power, boolean conjugate) {
    if (field.isZero(value)) {
      return zero;
    }
    T result = power == 0 ? value : field.scale(value, power);
    return conjugate ? field.conjugate(result) : result;
  }
}
