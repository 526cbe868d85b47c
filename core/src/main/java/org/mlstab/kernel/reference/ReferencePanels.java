package org.mlstab.kernel.reference;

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
  public int load(
      Panel panel,
      int at,
      int step,
      Vector<T> source,
      int[] indices,
      int[] powers,
      boolean conjugate) {
    T[] entries = ReferencePanel.entriesOf(panel);
    int most = Integer.MIN_VALUE;
    for (int i = 0; i < indices.length; i++) {
      T value = source.get(indices[i]);
      Magnitude size = field.magnitude(value);
      entries[at + i * step] = size.isZero() ? zero : value;
      most = size.isZero() ? most : Math.max(most, Scaling.power(field, size) + powers[i]);
    }
    int shift = most == Integer.MIN_VALUE || unitRoundoff().isZero() ? 0 : most;
    for (int i = 0; i < indices.length; i++) {
      entries[at + i * step] = scaled(entries[at + i * step], powers[i] - shift, conjugate);
    }
    return shift;
  }

  @Override
  public void store(
      Panel panel,
      int at,
      int step,
      Vector<T> target,
      int[] indices,
      int[] powers,
      int shift,
      boolean conjugate) {
    for (int i = 0; i < indices.length; i++) {
      target.set(indices[i], scaled(get(panel, at + i * step), powers[i] + shift, conjugate));
    }
  }

  private T scaled(T value, int power, boolean conjugate) {
    if (field.isZero(value)) {
      return zero;
    }
    T result = power == 0 ? value : field.scale(value, power);
    return conjugate ? field.conjugate(result) : result;
  }
}
