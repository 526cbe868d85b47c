package org.mlstab.kernel.slice;

import java.util.Arrays;

/** The values of each slice's terms in one array, in which repeated slices are stored once. */
public final class PackedValues {
  /** Room for a whole vector at the last, three-lane column. */
  private static final int SLACK = 1;

  /** The terms that the values belong to. */
  public final Terms terms;

  /** Where each slice's values start. */
  public final int[] start;

  private final boolean backwards;
  private final int header;
  private final int termSize;
  private final int fullSize;
  private double[] values;
  private int size;

  private PackedValues(Slices slices, Terms terms, int header, int termSize, boolean backwards) {
    this.backwards = backwards;
    this.terms = terms;
    this.header = header;
    this.termSize = termSize;
    start = new int[slices.count()];
    long needed =
        slices.form == Form.ROWS ? 0 : terms.total() * termSize + (long) header * slices.count();
    fullSize = Math.toIntExact(needed + SLACK);
    // A stencil may well be constant, and then needs a fraction.
    boolean regular = slices.shifted.cardinality() > slices.count() * 3L / 4;
    values = new double[regular ? fullSize / 4 : fullSize];
  }

  /** Makes room for a triangle whose slices have a header of this size before their terms. */
  public static PackedValues empty(Triangle triangle, int header, int termSize) {
    return new PackedValues(
        triangle.slices, triangle.terms, header, termSize, triangle.isStoredBackwards());
  }

  /** Packs a matrix for its product. Each term holds its lanes from one part after another. */
  public static PackedValues of(Slices slices, double[]... parts) {
    int termSize = slices.form.termSize * parts.length;
    PackedValues packed = new PackedValues(slices, slices.terms, 0, termSize, false);
    for (int s = 0; s < slices.count(); s++) {
      if (slices.repeats(s, parts[0]) && (parts.length == 1 || slices.repeats(s, parts[1]))) {
        packed.repeat(s);
      } else if (!slices.terms.isPlain(s)) {
        int at = packed.append(s);
        for (int part = 0; part < parts.length; part++) {
          slices.unpack(s, parts[part], packed.values, at + part * Slices.LANES, termSize);
        }
      }
    }
    return packed;
  }

  /** Returns the array, which {@link #append} may replace. */
  public double[] values() {
    return values;
  }

  /** Makes room for the next slice, and returns where its values go. */
  public int append(int slice) {
    start[slice] = size;
    size += header + terms.count(slice) * termSize;
    if (backwards) {
      start[slice] = fullSize - SLACK - size;
    }
    if (size + SLACK > values.length) {
      values =
          Arrays.copyOf(
              values,
              (int)
                  Math.min(
                      fullSize,
                      Math.max(size + SLACK, (long) size * start.length / (slice + 1) * 9 / 8)));
    }
    return start[slice];
  }

  /** Gives a slice the values of the one before. */
  public void repeat(int slice) {
    start[slice] = start[slice - 1];
  }
}
