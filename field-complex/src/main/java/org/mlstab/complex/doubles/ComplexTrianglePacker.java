package org.mlstab.complex.doubles;

import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.Slices;
import org.mlstab.kernel.slice.Triangle;
import org.mlstab.kernel.slice.TrianglePacker;
import org.mlstab.kernel.slice.Triangles;
import org.mlstab.kernel.slice.ValuePacker;

/** The arithmetic of packing complex triangles, for doubles and floats alike. */
public final class ComplexTrianglePacker extends TrianglePacker {
  private static final int LANES = Slices.LANES;
  private static final int TERM = 2 * LANES;

  private final Parts terms = new Parts(unpacked[0], unpacked[1]);
  private final Parts block = new Parts(near[0], near[1]);

  /** The reciprocals of B's diagonal. */
  private final Parts inversePivots = new Parts(LANES);

  /** The term being worked on. */
  private final Parts term = new Parts(LANES);

  /** Makes room for the triangles of these slices. */
  public ComplexTrianglePacker(Slices slices) {
    super(slices, 2);
  }

  @Override
  protected void packSlice(int s) {
    for (int lane = 0; lane < LANES; lane++) {
      int q = form == Form.DIAGONALS ? Triangles.MAIN_DIAGONAL + lane : lane * (LANES + 1);
      inversePivots.setQuotient(lane, 1, 0, block.re[q], block.im[q]);
    }
    packTriangle(s, lower, triangles.lower, false);
    packTriangle(s, upper, triangles.upper, true);
  }

  private void packTriangle(int s, ValuePacker packed, Triangle triangle, boolean isUpper) {
    int at = packed.append(s);
    double[] out = packed.values();
    boolean diagonals = form == Form.DIAGONALS;
    if (diagonals) {
      loadNegated(block, Triangles.MAIN_DIAGONAL + (isUpper ? LANES : -LANES));
      solveBlock(isUpper);
      store(out, at, isUpper);
      at += TERM;
    }
    int identityTerms = diagonals ? (isUpper ? 1 : 0) : LANES;
    for (int k = 0; k < identityTerms; k++, at += TERM) {
      for (int lane = 0; lane < LANES; lane++) {
        term.re[lane] = diagonals || lane == k ? 1 : 0;
        term.im[lane] = 0;
      }
      solveBlock(isUpper);
      store(out, at, false);
    }
    int far = triangle.farCount(s);
    at += (triangle.terms.count(s) - far - (diagonals ? 0 : LANES)) * TERM; // the term of zeros
    for (int k = 0; k < far; k++, at += TERM) {
      loadNegated(terms, triangle.source(s, k) * LANES);
      solveBlock(isUpper);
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
  private void solveBlock(boolean isUpper) {
    boolean coupled = form == Form.COLUMNS;
    for (int k = 0; k < LANES; k++) {
      int lane = isUpper ? LANES - 1 - k : k;
      double re = term.re[lane];
      double im = term.im[lane];
      for (int j = 0; coupled && j < k; j++) {
        int solved = isUpper ? LANES - 1 - j : j;
        int q = solved * LANES + lane;
        re -= block.re[q] * term.re[solved] - block.im[q] * term.im[solved];
        im -= block.re[q] * term.im[solved] + block.im[q] * term.re[solved];
      }
      term.re[lane] = isUpper ? re * inversePivots.re[lane] - im * inversePivots.im[lane] : re;
      term.im[lane] = isUpper ? re * inversePivots.im[lane] + im * inversePivots.re[lane] : im;
    }
  }
}
