package org.mlstab.sparse;

import com.google.common.base.Joiner;
import org.mlstab.sparse.internal.DiffusionRows;
import org.mlstab.sparse.internal.FloquetRows;
import org.mlstab.sparse.internal.GeneratedRows;
import org.mlstab.sparse.internal.LatticeRows;
import org.mlstab.sparse.internal.MaxwellRows;
import org.mlstab.sparse.internal.StencilRows;
import org.mlstab.sparse.internal.StokesRows;
import org.mlstab.sparse.internal.VortexRows;
import org.mlstab.sparse.internal.WaveRows;

/**
 * Test problems that are generated instead of read. Parameters are decimal text, so that {@code
 * "0.3"} is 0.3 to the full precision of whichever field the matrix is later built in. A bad
 * parameter gets an {@link IllegalArgumentException} that names it. Thread-safe.
 *
 * <pre>{@code
 * SparseMatrix<Double> a = ModelProblems.convdiff(100, "0.5").matrix(DoubleField.get());
 * }</pre>
 */
public final class ModelProblems {
  private ModelProblems() {}

  /**
   * Returns convection and diffusion on an m×m×m grid with Dirichlet boundaries. The 7-point
   * stencil has 6 in the middle, −1 − peclet towards lower indices and −1 + peclet towards higher
   * ones. Each entry takes at most two roundings.
   */
  public static ModelProblem convdiff(int m, String peclet) {
    return named("convdiff", StencilRows.convectionDiffusion(m, peclet), m, peclet);
  }

  /**
   * Returns the Helmholtz equation on an m×m grid with Dirichlet boundaries. The 5-point stencil
   * has 4 − kh²·(1 − i·damping) in the middle and −1 around it, so the matrix is complex unless
   * damping is zero. Each operation of that formula is rounded in the field.
   */
  public static ModelProblem helmholtz(int m, String kh, String damping) {
    return named("helmholtz", StencilRows.helmholtz(m, kh, damping), m, kh, damping);
  }

  /**
   * Returns a complex symmetric Floquet Hamiltonian of order 2534, with 14 dense diagonal blocks.
   * It has the shape of the Matrix Market's qc2534, but other values. They are transcendental, so
   * they are computed in double, with the same bits everywhere, and then rounded to the field.
   */
  public static ModelProblem floquet() {
    return new ModelProblem("floquet2534", new FloquetRows());
  }

  /**
   * Returns the undamped Helmholtz equation with a point source, on m points along each of 1 to 3
   * axes. The outer 10 points absorb, by the coordinate stretch 1 + 3i·depth², and a Gaussian lens
   * of contrast 2 lies in the middle. Complex; computed in double and then rounded to the field.
   *
   * @param ppw the points per shortest wavelength
   */
  public static ModelProblem waves(int dims, int m, String ppw) {
    return named("waves", new WaveRows(dims, m, ppw), dims, m, ppw);
  }

  /**
   * Returns curl curl E − k²εE on an m×m×m Yee grid, with a point source in E_z. The unknowns are
   * all E_x, all E_y, then all E_z. It is otherwise like {@link #waves}, with a layer of 6 points
   * and a lens of contrast 4.
   */
  public static ModelProblem maxwell(int m, String ppw) {
    return named("maxwell", new MaxwellRows(m, ppw), m, ppw);
  }

  /**
   * Returns the system for one column of a tight-binding Green's function, on m sites along each of
   * 1 to 3 axes. Neighbours have weight 1, and the diagonal is energy + i·eta − V, where V =
   * cos(2π·(c₀√2 + c₁√3 + c₂√5)) at site c is computed in double. Complex unless eta is zero.
   */
  public static ModelProblem lattice(int dims, int m, String energy, String eta) {
    return named("lattice", new LatticeRows(dims, m, energy, eta), dims, m, energy, eta);
  }

  /**
   * Returns −div(k grad u) = 1 on m cells along each of 1 to 3 axes, with u = 0 outside. k is 1 and
   * the contrast by turns, in 8 blocks an axis, and a face has the harmonic mean of its two cells.
   * Symmetric positive definite; each operation is rounded in the field.
   */
  public static ModelProblem diffusion(int dims, int m, String contrast) {
    return named("diffusion", new DiffusionRows(dims, m, contrast), dims, m, contrast);
  }

  /**
   * Returns −Δu + re·w·grad u = 1 on an m×m grid, upwinded, for the vortex w = (sin πx·cos πy, −cos
   * πx·sin πy). Real; computed in double and then rounded to the field.
   */
  public static ModelProblem vortex(int m, String re) {
    return named("vortex", new VortexRows(m, re), m, re);
  }

  /**
   * Returns Stokes flow in a cavity of m×m staggered cells, driven along its last grid line: the
   * symmetric saddle point [K G; Gᵀ 0]. The unknowns are u, v, and every pressure but the first.
   * The entries are small integers.
   */
  public static ModelProblem stokes(int m) {
    return named("stokes", new StokesRows(m), m);
  }

  private static ModelProblem named(String name, GeneratedRows formula, Object... parameters) {
    return new ModelProblem(name + "(" + Joiner.on(", ").join(parameters) + ")", formula);
  }
}
