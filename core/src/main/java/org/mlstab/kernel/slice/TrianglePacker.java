package org.mlstab.kernel.slice;

/**
 * Packs L and U so that a substitution only multiplies and adds. With B the slice's diagonal block
 * of the triangle, a slice holds B⁻¹ and then −B⁻¹ times each far term. In the diagonal form, B is
 * the diagonal alone: the header holds the nearest diagonal, and for U then B⁻¹.
 */
public abstract class TrianglePacker {
  /** Receives L. */
  protected final ValuePacker lower;

  /** Receives U. */
  protected final ValuePacker upper;

  /** The form of the slices. */
  protected final Form form;

  /** The terms on each side. */
  protected final Triangles triangles;

  /** For each part, all terms of the slice being packed. */
  protected final double[][] unpacked;

  /** For each part, its {@linkplain Triangles#near near terms}. */
  protected final double[][] near;

  private final Slices slices;

  /** Makes room for factors with this many parts. */
  protected TrianglePacker(Slices slices, int parts) {
    this.slices = slices;
    form = slices.form;
    triangles = slices.triangles();
    unpacked = new double[parts][slices.widest * form.termSize + 1];
    near = new double[parts][Triangles.NEAR_SIZE];
    int termSize = parts * form.termSize;
    int header = form == Form.DIAGONALS ? termSize : 0;
    lower = new ValuePacker(slices, triangles.lower.terms, header, termSize);
    upper = new ValuePacker(slices, triangles.upper.terms, 2 * header, termSize);
  }

  /** Appends the unpacked slice to both triangles. */
  protected abstract void packSlice(int slice);

  /** Packs factors given as one array for each part. */
  final TrianglePacker pack(double[][] factors) {
    for (int s = 0; s < slices.count(); s++) {
      if (slices.repeats(s, factors)) {
        lower.repeat(s);
        upper.repeat(s);
      } else if (!slices.terms.isPlain(s)) {
        for (int part = 0; part < factors.length; part++) {
          slices.unpack(s, factors[part], unpacked[part], 0, form.termSize);
          triangles.near(s, unpacked[part], near[part]);
        }
        packSlice(s);
      }
    }
    return this;
  }
}
