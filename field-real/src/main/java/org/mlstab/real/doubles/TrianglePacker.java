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

  /** B⁻¹ in the diagonal form. */
  private final double[] inverse = new double[LANES];

  TrianglePacker(Slices slices, double[] factors) {
    form = slices.form;
    triangles = slices.triangles();
    unpacked = new double[slices.widest * form.termSize + 1];
    boolean diagonals = form == Form.DIAGONALS;
    int header = diagonals ? LANES : 0;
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
    int end = at;
    // First −I and the far terms, then −B⁻¹ times all of them in place. The rest is zero already.
    for (int k = 0; k < height; k++) {
      out[at + k * (height + 1)] = -1;
    }
    for (int t = triangle.terms.first[s]; t < triangle.terms.end[s]; t++, end += form.termSize) {
      int from = triangle.source[t] * form.termSize;
      if (from >= 0) {
        System.arraycopy(unpacked, from, out, end, form.termSize);
      }
    }
    if (isUpper) {
      solveUpper(out, at, end);
    } else {
      solveLower(out, at, end);
    }
  }

  /** Sets each column c in the range to −B⁻¹·c, for the unit lower triangle of the block. */
  private void solveLower(double[] out, int from, int to) {
    double b10 = near[1];
    double b20 = near[2];
    double b30 = near[3];
    double b21 = near[6];
    double b31 = near[7];
    double b32 = near[11];
    int height = form.height;
    for (int at = from; at < to; at += height) {
      double x0 = -out[at];
      double x1 = -out[at + 1] - b10 * x0;
      double x2 = -out[at + 2] - b20 * x0 - b21 * x1;
      out[at] = x0;
      out[at + 1] = x1;
      out[at + 2] = x2;
      if (height == LANES) {
        out[at + 3] = -out[at + 3] - b30 * x0 - b31 * x1 - b32 * x2;
      }
    }
  }

  /** As {@link #solveLower}, for the upper triangle. */
  private void solveUpper(double[] out, int from, int to) {
    int height = form.height;
    double b01 = near[4];
    double b02 = near[8];
    double b12 = near[9];
    double b03 = near[12];
    double b13 = near[13];
    double b23 = near[14];
    double d0 = -1 / near[0];
    double d1 = -1 / near[5];
    double d2 = -1 / near[10];
    double d3 = -1 / near[15];
    for (int at = from; at < to; at += height) {
      double x3 = 0;
      if (height == LANES) {
        x3 = out[at + 3] * d3;
        out[at + 3] = x3;
      }
      double x2 = (out[at + 2] + b23 * x3) * d2;
      double x1 = (out[at + 1] + b13 * x3 + b12 * x2) * d1;
      out[at] = (out[at] + b03 * x3 + b02 * x2 + b01 * x1) * d0;
      out[at + 1] = x1;
      out[at + 2] = x2;
    }
  }
}
