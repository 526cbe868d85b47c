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
  private final double[] minusIdentity = new double[Triangles.NEAR_SIZE];
  private final double[] near = new double[Triangles.NEAR_SIZE];

  /** The reciprocals of B's diagonal. */
  private final double[] inverse = new double[LANES];

  TrianglePacker(Slices slices, double[] factors) {
    form = slices.form;
    triangles = slices.triangles();
    unpacked = new double[slices.widest * form.termSize + 1];
    for (int k = 0; form != Form.ROWS && k < form.height; k++) {
      minusIdentity[k * (form.height + 1)] = -1;
    }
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
          packLowerColumns(s);
          packUpperColumns(s);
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
    for (int k = 0; k < triangle.farCount(s); k++) {
      int from = triangle.source(s, k) * LANES;
      for (int lane = 0; lane < LANES; lane++) {
        out[at++] = -inverse[lane] * unpacked[from + lane];
      }
    }
  }

  private void packLowerColumns(int s) {
    int at = lower.append(s);
    int far = triangles.lower.farCount(s) * form.termSize;
    int end = at + lower.terms.count(s) * form.termSize;
    solveLower(minusIdentity, form.height * form.height, at);
    solveLower(unpacked, far, end - far);
  }

  private void packUpperColumns(int s) {
    int at = upper.append(s);
    int far = triangles.upper.farCount(s) * form.termSize;
    int end = at + upper.terms.count(s) * form.termSize;
    for (int lane = 0; lane < form.height; lane++) {
      inverse[lane] = 1 / near[lane * (LANES + 1)];
    }
    solveUpper(minusIdentity, 0, form.termSize, form.height * form.height, at);
    solveUpper(
        unpacked, triangles.upper.source(s, 0) * form.termSize, -form.termSize, far, end - far);
  }

  /**
   * Writes −B⁻¹·c for each column c in the first values, with B the block's unit lower triangle.
   */
  private void solveLower(double[] in, int length, int at) {
    double[] out = lower.values();
    double b10 = near[1];
    double b20 = near[2];
    double b30 = near[3];
    double b21 = near[6];
    double b31 = near[7];
    double b32 = near[11];
    int height = form.height;
    for (int p = 0; p < length; p += height) {
      double x0 = -in[p];
      double x1 = -in[p + 1] - b10 * x0;
      double x2 = -in[p + 2] - b20 * x0 - b21 * x1;
      out[at + p] = x0;
      out[at + p + 1] = x1;
      out[at + p + 2] = x2;
      if (height == LANES) {
        out[at + p + 3] = -in[p + 3] - b30 * x0 - b31 * x1 - b32 * x2;
      }
    }
  }

  /** As {@link #solveLower} for the upper triangle, reading terms that lie a stride apart. */
  private void solveUpper(double[] in, int from, int stride, int length, int at) {
    double[] out = upper.values();
    int height = form.height;
    double b01 = near[4];
    double b02 = near[8];
    double b12 = near[9];
    double b03 = near[12];
    double b13 = near[13];
    double b23 = near[14];
    double d0 = -inverse[0];
    double d1 = -inverse[1];
    double d2 = -inverse[2];
    double d3 = -inverse[3];
    int p = from;
    int termEnd = from + form.termSize;
    for (int q = at; q < at + length; q += height) {
      double x3 = 0;
      if (height == LANES) {
        x3 = in[p + 3] * d3;
        out[q + 3] = x3;
      }
      double x2 = (in[p + 2] + b23 * x3) * d2;
      double x1 = (in[p + 1] + b13 * x3 + b12 * x2) * d1;
      out[q] = (in[p] + b03 * x3 + b02 * x2 + b01 * x1) * d0;
      out[q + 1] = x1;
      out[q + 2] = x2;
      p += height;
      if (p == termEnd) {
        termEnd += stride;
        p = termEnd - form.termSize;
      }
    }
  }
}
