package org.mlstab.examples;

import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.solve.PreparedSolver;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/** The gradient of the intensity at a receiver, in every point's potential, from two solves. */
public final class AdjointGradient {
  private static final ComplexField FIELD = ComplexField.get();
  private static final Solver SOLVER = Solver.defaults().tolerance(1e-12);
  private static final SparseMatrix<Complex> A =
      ModelProblems.helmholtz(30, "0.5", "0.05").matrix(FIELD);

  private AdjointGradient() {}

  /** Prints one entry of the gradient, and the finite difference that checks it. */
  public static void main(String[] args) {
    int point = 465;
    // J = |u_800|² with (A + diag(p))·u = e_100. So ∂J/∂p_i = −2·Re(conj(λ_i)·u_i).
    PreparedSolver<Complex> solver = SOLVER.prepare(A);
    Vector<Complex> u = solver.solve(at(100, Complex.ONE)).orThrow();
    Vector<Complex> lambda = solver.adjoint().solve(at(800, u.get(800))).orThrow();
    double gradient = -2 * lambda.get(point).conj().multiply(u.get(point)).real();

    double difference = (intensity(point, 1e-5) - intensity(point, -1e-5)) / 2e-5;
    System.out.println("adjoint " + gradient + "\nfinite difference " + difference);
  }

  private static double intensity(int point, double p) {
    SparseMatrix<Complex> a = A.plus(SparseMatrix.diagonal(at(point, FIELD.fromDouble(p))));
    return SOLVER.solve(a, at(100, Complex.ONE)).orThrow().get(800).norm();
  }

  private static Vector<Complex> at(int point, Complex value) {
    return A.space().vector(i -> i == point ? value : Complex.ZERO);
  }
}
