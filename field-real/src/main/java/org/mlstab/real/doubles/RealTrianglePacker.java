package org.mlstab.real.doubles;

import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.Slices;
import org.mlstab.kernel.slice.Triangle;
import org.mlstab.kernel.slice.TrianglePacker;
import org.mlstab.kernel.slice.Triangles;
import org.mlstab.kernel.slice.ValuePacker;

/** The arithmetic of packing real triangles, for doubles and floats alike. */
public final class RealTrianglePacker extends TrianglePacker {
  private static final int LANES = Slices.LANES;

  private final double[] terms = unpacked[0];
  private final double[] block = near[0];
  private final double[] minusIdentity = new double[Triangles.NEAR_SIZE];

  /** The reciprocals of B's diagonal. */
  private final double[] inverse = new double[LANES];

  /** Makes room for the triangles of these slices. */
  public RealTrianglePacker(Slices slices) {
    super(slices, 1);
    for (int k = 0; form != Form.ROWS && k < form.height; k++) {
      minusIdentity[k * (form.height + 1)] = -1;
    }
  }

  @Override
  protected void packSlice(int s) {
    if (form == Form.DIAGONALS) {
      packDiagonals(s, lower, triangles.lower, false);
      packDiagonals(s, upper, triangles.upper, true);
    } else {
      packLowerColumns(s);
      packUpperColumns(s);
    }
  }

  private void packDiagonals(int s, ValuePacker packed, Triangle triangle, boolean isUpper) {
    int at = packed.append(s);
    double[] out = packed.values();
    for (int lane = 0; lane < LANES; lane++) {
      inverse[lane] = isUpper ? 1 / block[Triangles.MAIN_DIAGONAL + lane] : 1;
    }
    for (int k = 0; k < LANES; k++) {
      int lane = isUpper ? LANES - 1 - k : k;
      out[at++] =
          -inverse[lane] * block[Triangles.MAIN_DIAGONAL + (isUpper ? LANES : -LANES) + lane];
    }
    for (int lane = 0; isUpper && lane < LANES; lane++) {
      out[at++] = inverse[lane];
    }
    for (int k = 0; k < triangle.farCount(s); k++) {
      int from = triangle.source(s, k) * LANES;
      for (int lane = 0; lane < LANES; lane++) {
        out[at++] = -inverse[lane] * terms[from + lane];
      }
    }
  }

  private void packLowerColumns(int s) {
    int at = lower.append(s);
    int far = triangles.lower.farCount(s) * form.termSize;
    int end = at + lower.terms.count(s) * form.termSize;
    solveLower(minusIdentity, form.height * form.height, at);
    solveLower(terms, far, end - far);
  }

  private void packUpperColumns(int s) {
    int at = upper.append(s);
    int far = triangles.upper.farCount(s) * form.termSize;
    int end = at + upper.terms.count(s) * form.termSize;
    for (int lane = 0; lane < form.height; lane++) {
      inverse[lane] = 1 / block[lane * (LANES + 1)];
    }
    solveUpper(minusIdentity, 0, form.termSize, form.height * form.height, at);
    solveUpper(terms, triangles.upper.source(s, 0) * form.termSize, -form.termSize, far, end - far);
  }

  /**
   * Writes −B⁻¹·c for each column c in the first values, with B the block's unit lower triangle.
   */
  private void solveLower(double[] in, int length, int at) {
    double[] out = lower.values();
    double b10 = block[1];
    double b20 = block[2];
    double b30 = block[3];
    double b21 = block[6];
    double b31 = block[7];
    double b32 = block[11];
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
    double b01 = block[4];
    double b02 = block[8];
    double b12 = block[9];
    double b03 = block[12];
    double b13 = block[13];
    double b23 = block[14];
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
