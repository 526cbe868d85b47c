package org.mlstab.kernel.slice;

import java.util.Arrays;

/** Collects the values of each slice's terms in one array, storing repeated slices once. */
public final class ValuePacker {
  /** Room for a whole vector at the last, three-lane column. */
  private static final int SLACK = 1;

  /** The terms that the values belong to. */
  public final Terms terms;

  /** See {@link PackedValues#plan}. */
  final int[] plan;

  private final int count;

  private final int header;
  private final int termSize;
  private final int fullSize;
  private double[] values;
  private int size;

  ValuePacker(Slices slices, Terms terms, int header, int termSize) {
    this.terms = terms;
    this.header = header;
    this.termSize = termSize;
    count = slices.count();
    plan = slices.form == Form.DIAGONALS ? plan(terms, count) : new int[0];
    long needed =
        slices.form == Form.ROWS ? 0 : terms.total() * termSize + (long) header * slices.count();
    fullSize = Math.toIntExact(needed + SLACK);
    // A stencil may well be constant, and then needs a fraction.
    boolean regular = slices.shifted.cardinality() > slices.count() * 3L / 4;
    values = new double[regular ? fullSize / 4 : fullSize];
  }

  private ValuePacker(ValuePacker packed, Terms terms) {
    this.terms = terms;
    plan = packed.plan;
    count = packed.count;
    header = packed.header;
    termSize = packed.termSize;
    fullSize = packed.fullSize;
    values = packed.values;
  }

  /** Packs a matrix for its product. Each term holds its lanes from one part after another. */
  static ValuePacker forProduct(Slices slices, double[][] parts) {
    int termSize = slices.form.termSize * parts.length;
    ValuePacker packed = new ValuePacker(slices, slices.terms, 0, termSize);
    for (int s = 0; s < slices.count(); s++) {
      if (slices.repeats(s, parts)) {
        packed.repeat(s);
      } else if (!slices.terms.isPlain(s)) {
        int at = packed.append(s);
        for (int part = 0; part < parts.length; part++) {
          slices.unpack(s, parts[part], packed.values, at + part * Slices.LANES, termSize);
        }
      }
    }
    return slices.form == Form.COLUMNS && hasZero(parts[0]) ? packed.withoutZeroTerms() : packed;
  }

  private static boolean hasZero(double[] values) {
    for (double value : values) {
      if (value == 0) {
        return true;
      }
    }
    return false;
  }

  /** Closes up the terms that hold only stored zeros, leaving each slice an even count. */
  private ValuePacker withoutZeroTerms() {
    Terms kept = new Terms(terms.first.clone(), terms.end.clone(), new int[terms.index.length]);
    int next = 0;
    for (int s = 0; s < count; s++) {
      if (terms.isPlain(s)) {
        continue;
      }
      kept.first[s] = next;
      for (int t = terms.first[s]; t < terms.end[s]; t++) {
        long bits = 0;
        for (int k = 0; k < termSize; k++) {
          values[next * termSize + k] = values[t * termSize + k];
          bits |= Double.doubleToRawLongBits(values[t * termSize + k]) << 1;
        }
        kept.index[next] = terms.index[t];
        next += bits == 0 ? 0 : 1;
      }
      if (next % 2 == 1) {
        Arrays.fill(values, next * termSize, (next + 1) * termSize, 0);
        kept.index[next] = kept.index[next - 1];
        next++;
      }
      kept.end[s] = next;
    }
    return new ValuePacker(this, kept);
  }

  /** Returns the array, which {@link #append} may replace. */
  public double[] values() {
    return values;
  }

  /**
   * Makes room for the next slice, and returns where its values go. Outside the diagonal form, term
   * t is at t times the size of a term.
   */
  public int append(int slice) {
    if (plan.length == 0) {
      return terms.first[slice] * termSize;
    }
    plan[3 * slice + 2] = size;
    size += header + terms.count(slice) * termSize;
    if (size + SLACK > values.length) {
      long expected = (long) size * count / (slice + 1) * 9 / 8;
      values = Arrays.copyOf(values, (int) Math.min(fullSize, Math.max(size + SLACK, expected)));
    }
    return plan[3 * slice + 2];
  }

  /** Gives a slice the values of the one before. */
  void repeat(int slice) {
    plan[3 * slice + 2] = plan[3 * slice - 1];
  }

  private static int[] plan(Terms terms, int count) {
    int[] plan = new int[3 * count + terms.index.length];
    System.arraycopy(terms.index, 0, plan, 3 * count, terms.index.length);
    for (int s = 0; s < count; s++) {
      plan[3 * s] = terms.isPlain(s) ? Terms.PLAIN : 3 * count + terms.first[s];
      plan[3 * s + 1] = 3 * count + terms.end[s];
    }
    return plan;
  }
}
