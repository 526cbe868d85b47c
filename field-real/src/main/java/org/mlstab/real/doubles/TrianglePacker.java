package org.mlstab.real.doubles;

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

  final PackedValues lower;
  final PackedValues upper;

  private final Form form;
  private final Triangles triangles;
  private final double[] unpacked;
  private final double[] near = new double[Triangles.NEAR_SIZE];

  /** B⁻¹ by columns of four, or its diagonal. */
  private final double[] inverse = new double[LANES * LANES];

  TrianglePacker(Slices slices, double[] factors) {
    form = slices.form;
    triangles = slices.triangles();
    unpacked = new double[slices.widest * form.termSize + 1];
    boolean diagonals = form == Form.DIAGONALS;
    int header = diagonals ? LANES : form.height * form.height;
    lower = PackedValues.empty(triangles.lower, header, form.termSize);
    upper = PackedValues.empty(triangles.upper, header + (diagonals ? LANES : 0), form.termSize);
    for (int s = 0; s < slices.count(); s++) {
      if (slices.repeats(s, factors)) {
        lower.repeat(s);
        upper.repeat(s);
      } else if (!slices.terms.isPlain(s)) {
        slices.unpack(s, factors, unpacked, 0, form.termSize);
        triangles.near(s, unpacked, near);
        if (diagonals) {
          packDiagonals(s, lower, triangles.lower, false);
          packDiagonals(s, upper, triangles.upper, true);
        } else {
          packColumns(s, lower, triangles.lower, false);
          packColumns(s, upper, triangles.upper, true);
        }
      }
    }
  }

  private void packDiagonals(int s, PackedValues packed, Triangle triangle, boolean isUpper) {
    int at = packed.append(s);
    double[] out = packed.values();
    for (int lane = 0; lane < LANES; lane++) {
      inverse[lane] = isUpper ? 1 / near[Triangles.MAIN_DIAGONAL + lane] : 1;
    }
    for (int k = 0; k < LANES; k++) {
      int lane = isUpper ? LANES - 1 - k : k;
      out[at++] =
          -inverse[lane] * near[Triangles.MAIN_DIAGONAL + (isUpper ? LANES : -LANES) + lane];
    }
    for (int lane = 0; isUpper && lane < LANES; lane++) {
      out[at++] = inverse[lane];
    }
    for (int t = triangle.terms.first[s]; t < triangle.terms.end[s]; t++) {
      for (int lane = 0; lane < LANES; lane++) {
        out[at++] = -inverse[lane] * unpacked[triangle.source[t] * LANES + lane];
      }
    }
  }

  private void packColumns(int s, PackedValues packed, Triangle triangle, boolean isUpper) {
    int at = packed.append(s);
    double[] out = packed.values();
    int height = form.height;
    for (int lane = 0; lane < height; lane++) {
      inverse[lane] = isUpper ? 1 / near[lane * LANES + lane] : 1;
    }
    for (int column = 0; column < height; column++) {
      solveBlock(
          column == 0 ? 1 : 0,
          column == 1 ? 1 : 0,
          column == 2 ? 1 : 0,
          column == 3 ? 1 : 0,
          isUpper,
          out,
          at);
      at += height;
    }
    for (int t = triangle.terms.first[s]; t < triangle.terms.end[s]; t++) {
      int from = triangle.source[t] * form.termSize;
      for (int k = 0; from >= 0 && k < form.termSize; k += height) {
        int p = from + k;
        solveBlock(
            -unpacked[p],
            -unpacked[p + 1],
            -unpacked[p + 2],
            height == LANES ? -unpacked[p + 3] : 0,
            isUpper,
            out,
            at + k);
      }
      at += form.termSize;
    }
  }

  /** Writes B⁻¹·c. A three-row block has zeros in the fourth lane. */
  private void solveBlock(
      double c0, double c1, double c2, double c3, boolean isUpper, double[] out, int at) {
    double[] b = near;
    double last;
    if (isUpper) {
      double x3 = c3 * inverse[3];
      double x2 = (c2 - b[14] * x3) * inverse[2];
      double x1 = (c1 - b[13] * x3 - b[9] * x2) * inverse[1];
      out[at] = (c0 - b[12] * x3 - b[8] * x2 - b[4] * x1) * inverse[0];
      out[at + 1] = x1;
      out[at + 2] = x2;
      last = x3;
    } else {
      double x1 = c1 - b[1] * c0;
      double x2 = c2 - b[2] * c0 - b[6] * x1;
      out[at] = c0;
      out[at + 1] = x1;
      out[at + 2] = x2;
      last = c3 - b[3] * c0 - b[7] * x1 - b[11] * x2;
    }
    if (form.height == LANES) {
      out[at + 3] = last;
    }
  }
}
