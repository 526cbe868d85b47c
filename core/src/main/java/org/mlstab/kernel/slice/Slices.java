package org.mlstab.kernel.slice;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.mlstab.kernel.Csr;

/** A pattern cut into slices, in the form that suits it. It depends on no thread count. */
public final class Slices {
  /** The rows per slice in the forms that use every lane. */
  public static final int LANES = 4;

  /** The pattern. */
  public final Csr pattern;

  /** What the terms mean. */
  public final Form form;

  /** Slice s has the rows row[s] up to row[s + 1]. */
  public final int[] row;

  /** The terms, by increasing index. In the column form, a term of zeros makes each count even. */
  public final Terms terms;

  /** No slice spans a multiple of this, which on a grid is the start of a line or plane. */
  final int period;

  /** For each term, a bit for each lane that has an entry. */
  final byte[] lanes;

  /** Which slices have the entries of the slice before, moved down the diagonal. */
  final BitSet shifted;

  /** The most terms in any slice. */
  public final int widest;

  private final Supplier<Triangles> triangles = Suppliers.memoize(() -> new Triangles(this));

  Slices(Csr pattern, Form form, int period, int[] row, Terms terms, byte[] lanes, BitSet shifted) {
    this.pattern = pattern;
    this.form = form;
    this.period = period;
    this.row = row;
    this.terms = terms;
    this.lanes = lanes;
    this.shifted = shifted;
    int most = 0;
    for (int s = 0; s < row.length - 1; s++) {
      most = Math.max(most, terms.count(s));
    }
    widest = most;
  }

  /** Returns the slices in the cheapest of the forms that a space has kernels for. */
  public static Slices of(Csr pattern, Set<Form> forms) {
    return pattern
        .analysis(Known.class, unused -> new Known())
        .byForms
        .computeIfAbsent(
            forms, unused -> new Slicer(pattern, FormChoice.choose(pattern, forms)).slice());
  }

  /** Returns the number of slices. */
  public int count() {
    return row.length - 1;
  }

  /** Returns the split into a lower and an upper triangle. */
  public Triangles triangles() {
    return triangles.get();
  }

  /** Returns whether a slice has the very entries of the one before, as in a constant stencil. */
  boolean repeats(int slice, double[][] parts) {
    if (!shifted.get(slice)) {
      return false;
    }
    int before = pattern.rowStart[row[slice - 1]];
    int from = pattern.rowStart[row[slice]];
    for (double[] values : parts) {
      if (!Arrays.equals(values, before, from, values, from, 2 * from - before)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Copies a slice's values from their compressed positions into terms, term t starting at {@code
   * at + t·stride}. Blocks are always stored without gaps.
   */
  void unpack(int slice, double[] values, double[] out, int at, int stride) {
    int first = terms.first[slice];
    int count = terms.count(slice);
    int p0 = pattern.rowStart[row[slice]];
    int p1 = pattern.rowStart[row[slice] + 1];
    int p2 = pattern.rowStart[row[slice] + 2];
    if (form == Form.BLOCKS) {
      for (int k = 0; k < 3 * count; k++) {
        out[at + 3 * k] = values[p0 + k];
        out[at + 3 * k + 1] = values[p1 + k];
        out[at + 3 * k + 2] = values[p2 + k];
      }
      return;
    }
    int p3 = pattern.rowStart[row[slice] + 3];
    if (pattern.rowStart[row[slice] + LANES] - p0 == LANES * count) { // No lane is padding.
      for (int t = 0, q = at; t < count; t++, q += stride) {
        out[q] = values[p0 + t];
        out[q + 1] = values[p1 + t];
        out[q + 2] = values[p2 + t];
        out[q + 3] = values[p3 + t];
      }
      return;
    }
    for (int t = 0; t < count; t++) {
      int present = lanes[first + t];
      int q = at + t * stride;
      out[q] = masked(values[p0], present & 1);
      out[q + 1] = masked(values[p1], present >> 1 & 1);
      out[q + 2] = masked(values[p2], present >> 2 & 1);
      out[q + 3] = masked(values[p3], present >> 3 & 1);
      p0 += present & 1;
      p1 += present >> 1 & 1;
      p2 += present >> 2 & 1;
      p3 += present >> 3 & 1;
    }
  }

  /** Returns the value or zero, without a branch that irregular rows would mispredict. */
  private static double masked(double value, int bit) {
    return Double.longBitsToDouble(Double.doubleToRawLongBits(value) & -bit);
  }

  private static final class Known {
    final Map<Set<Form>, Slices> byForms = new ConcurrentHashMap<>();
  }
}
