package org.mlstab.sparse;

import org.mlstab.sparse.internal.FloquetRows;
import org.mlstab.sparse.internal.StencilRows;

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
    return new ModelProblem(
        "convdiff(" + m + ", " + peclet + ")", StencilRows.convectionDiffusion(m, peclet));
  }

  /**
   * Returns the Helmholtz equation on an m×m grid with Dirichlet boundaries. The 5-point stencil
   * has 4 − kh²·(1 − i·damping) in the middle and −1 around it, so the matrix is complex unless
   * damping is zero. Each operation of that formula is rounded in the field.
   */
  public static ModelProblem helmholtz(int m, String kh, String damping) {
    return new ModelProblem(
        "helmholtz(" + m + ", " + kh + ", " + damping + ")", StencilRows.helmholtz(m, kh, damping));
  }

  /**
   * Returns a complex symmetric Floquet Hamiltonian of order 2534, with 14 dense diagonal blocks.
   * It has the shape of the Matrix Market's qc2534, but other values. They are transcendental, so
   * they are computed in double, with the same bits everywhere, and then rounded to the field.
   */
  public static ModelProblem floquet() {
    return new ModelProblem("floquet2534", new FloquetRows());
  }
}
