package org.mlstab.kernel.slice;

import java.util.Arrays;

/** The slices of a square pattern with a full diagonal, split for substitution. */
public final class Triangles {
  /** The size of what {@link #near} writes. */
  public static final int NEAR_SIZE = 7 * Slices.LANES;

  /** Where {@link #near} writes the main diagonal of the diagonal form. */
  public static final int MAIN_DIAGONAL = 3 * Slices.LANES;

  /** The terms left of each slice. */
  public final Triangle lower;

  /** The terms right of each slice. */
  public final Triangle upper;

  /** In the diagonal form, how many diagonals on each side are too near for a vector: 1 or 3. */
  public final int nearDiagonals;

  private final Slices slices;

  Triangles(Slices slices) {
    this.slices = slices;
    lower = new Triangle(slices, true);
    upper = new Triangle(slices, false);
    boolean wide = false;
    for (int s = 0; slices.form == Form.DIAGONALS && s < slices.count(); s++) {
      for (int t = slices.terms.first[s]; t < slices.terms.end[s] && !slices.shifted.get(s); t++) {
        int distance = Math.abs(slices.terms.index[t]);
        wide |= distance == 2 || distance == 3;
      }
    }
    nearDiagonals = wide ? 3 : 1;
  }

  /**
   * Picks from an unpacked slice the terms that belong to neither triangle, four values each: the
   * diagonals −3 to 3, or else the columns of the slice's diagonal block.
   */
  public void near(int slice, double[] unpacked, double[] out) {
    Form form = slices.form;
    int first = slices.terms.first[slice];
    int origin = form == Form.DIAGONALS ? -3 : slices.row[slice];
    int places = form == Form.DIAGONALS ? 7 : form.height;
    Arrays.fill(out, 0, form == Form.DIAGONALS ? NEAR_SIZE : Slices.LANES * Slices.LANES, 0);
    for (int k = Math.max(0, lower.terms.count(slice) - 1); k < slices.terms.count(slice); k++) {
      int place = slices.terms.index[first + k] - origin;
      if (place >= places || slices.lanes[first + k] == 0) {
        return;
      }
      for (int column = 0; place >= 0 && column * form.height < form.termSize; column++) {
        int from = k * form.termSize + column * form.height;
        int to = (place + column) * Slices.LANES;
        for (int lane = 0; lane < form.height; lane++) {
          out[to + lane] = unpacked[from + lane];
        }
      }
    }
  }
}
