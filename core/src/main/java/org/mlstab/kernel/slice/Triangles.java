package org.mlstab.kernel.slice;

import java.util.Arrays;

/** The slices of a square pattern with a full diagonal, split for substitution. */
public final class Triangles {
  /** The size of what {@link #near} writes. */
  public static final int NEAR_SIZE = Slices.LANES * Slices.LANES;

  /** Where {@link #near} writes the main diagonal of the diagonal form. */
  public static final int MAIN_DIAGONAL = Slices.LANES;

  /** The terms left of each slice. */
  public final Triangle lower;

  /** The terms right of each slice. */
  public final Triangle upper;

  private final Slices slices;

  Triangles(Slices slices) {
    this.slices = slices;
    lower = new Triangle(slices, true);
    upper = new Triangle(slices, false);
  }

  /**
   * Picks from an unpacked slice the terms that belong to neither triangle, four values each: the
   * diagonals −1 to 1, or else the columns of the slice's diagonal block.
   */
  public void near(int slice, double[] unpacked, double[] out) {
    Form form = slices.form;
    int first = slices.terms.first[slice];
    int origin = form == Form.DIAGONALS ? -1 : slices.row[slice];
    int places = form == Form.DIAGONALS ? 3 : form.height;
    Arrays.fill(out, 0, NEAR_SIZE, 0);
    for (int k = lower.farCount(slice); k < slices.terms.count(slice); k++) {
      int place = slices.terms.index[first + k] - origin;
      if (place >= places || slices.lanes[first + k] == 0) {
        return;
      }
      for (int column = 0; column * form.height < form.termSize; column++) {
        int from = k * form.termSize + column * form.height;
        int to = (place + column) * Slices.LANES;
        for (int lane = 0; lane < form.height; lane++) {
          out[to + lane] = unpacked[from + lane];
        }
      }
    }
  }
}
