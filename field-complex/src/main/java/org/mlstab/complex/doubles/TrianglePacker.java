package org.mlstab.complex.doubles;

import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.Slices;
import org.mlstab.kernel.slice.Triangle;
import org.mlstab.kernel.slice.Triangles;

/**
 * Packs L and U so that a substitution only multiplies and adds. With B the slice's diagonal block
 * of the triangle, a slice holds B⁻¹ and then −B⁻¹ times each far term. In the diagonal form, B is
 * the diagonal alone: the header holds the nearest diagonal, and for U then B⁻¹.
 */
final class TrianglePacker {
  private static final int LANES = Slices.LANES;
  private static final int TERM = 2 * LANES;

  final PackedValues lower;
  final PackedValues upper;

  private final Slices slices;
  private final Triangles triangles;
  private final Parts inversePivots;
  private final Parts unpacked;
  private final Parts near = new Parts(Triangles.NEAR_SIZE);

  /** The term being worked on. */
  private final Parts term = new Parts(LANES);

  TrianglePacker(Slices slices, Parts factors, Parts inversePivots) {
    this.slices = slices;
    this.inversePivots = inversePivots;
    triangles = slices.triangles();
    unpacked = new Parts(slices.widest * LANES);
    boolean diagonals = slices.form == Form.DIAGONALS;
    int header = diagonals ? TERM : 0;
    lower = PackedValues.empty(triangles.lower, header, TERM);
    upper = PackedValues.empty(triangles.upper, header + (diagonals ? TERM : 0), TERM);
    for (int s = 0; s < slices.count(); s++) {
      if (slices.repeats(s, factors.re) && slices.repeats(s, factors.im)) {
        lower.repeat(s);
        upper.repeat(s);
      } else if (!slices.terms.isPlain(s)) {
        slices.unpack(s, factors.re, unpacked.re, 0, LANES);
        slices.unpack(s, factors.im, unpacked.im, 0, LANES);
        triangles.near(s, unpacked.re, near.re);
        triangles.near(s, unpacked.im, near.im);
        pack(s, lower, triangles.lower, false);
        pack(s, upper, triangles.upper, true);
      }
    }
  }

  private void pack(int s, PackedValues packed, Triangle triangle, boolean isUpper) {
    int at = packed.append(s);
    double[] out = packed.values();
    boolean diagonals = slices.form == Form.DIAGONALS;
    if (diagonals) {
      loadNegated(near, Triangles.MAIN_DIAGONAL + (isUpper ? LANES : -LANES));
      solveBlock(s, isUpper);
      store(out, at, isUpper);
      at += TERM;
    }
    int identityTerms = diagonals ? (isUpper ? 1 : 0) : LANES;
    for (int k = 0; k < identityTerms; k++, at += TERM) {
      for (int lane = 0; lane < LANES; lane++) {
        term.re[lane] = diagonals || lane == k ? 1 : 0;
        term.im[lane] = 0;
      }
      solveBlock(s, isUpper);
      store(out, at, false);
    }
    int far = triangle.farCount(s);
    at += (triangle.terms.count(s) - far - (diagonals ? 0 : LANES)) * TERM; // the term of zeros
    for (int k = 0; k < far; k++, at += TERM) {
      loadNegated(unpacked, triangle.source(s, k) * LANES);
      solveBlock(s, isUpper);
      store(out, at, false);
    }
  }

  private void loadNegated(Parts source, int from) {
    for (int lane = 0; lane < LANES; lane++) {
      term.re[lane] = -source.re[from + lane];
      term.im[lane] = -source.im[from + lane];
    }
  }

  private void store(double[] out, int at, boolean reversed) {
    for (int lane = 0; lane < LANES; lane++) {
      int place = at + (reversed ? LANES - 1 - lane : lane);
      out[place] = term.re[lane];
      out[place + LANES] = term.im[lane];
    }
  }

  /** Sets term = B⁻¹·term. */
  private void solveBlock(int s, boolean isUpper) {
    boolean coupled = slices.form == Form.COLUMNS;
    for (int k = 0; k < LANES; k++) {
      int lane = isUpper ? LANES - 1 - k : k;
      double re = term.re[lane];
      double im = term.im[lane];
      for (int j = 0; coupled && j < k; j++) {
        int solved = isUpper ? LANES - 1 - j : j;
        int q = solved * LANES + lane;
        re -= near.re[q] * term.re[solved] - near.im[q] * term.im[solved];
        im -= near.re[q] * term.im[solved] + near.im[q] * term.re[solved];
      }
      int i = slices.row[s] + lane;
      term.re[lane] = isUpper ? re * inversePivots.re[i] - im * inversePivots.im[i] : re;
      term.im[lane] = isUpper ? re * inversePivots.im[i] + im * inversePivots.re[i] : im;
    }
  }
}
