package org.mlstab.examples;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;

/** The local density of states of a cubic lattice, at many energies from one Krylov run. */
public final class DensityOfStates {
  private DensityOfStates() {}

  /** Prints each energy E with −Im G(E + iη)/π at the centre. */
  public static void main(String[] args) {
    ComplexField field = ComplexField.get();
    int side = 15;
    SparseMatrixBuilder<Complex> bonds = SparseMatrix.builder(field, side, side);
    IntStream.range(1, side).forEach(i -> bonds.add(i - 1, i, Complex.ONE));
    SparseMatrix<Complex> forward = bonds.build();
    SparseMatrix<Complex> chain = forward.plus(forward.adjoint());
    SparseMatrix<Complex> line = SparseMatrix.identity(field, side);
    SparseMatrix<Complex> plane = chain.kronecker(line).plus(line.kronecker(chain));
    SparseMatrix<Complex> minusH =
        plane.kronecker(line).plus(line.kronecker(line).kronecker(chain));

    int centre = minusH.rows() / 2;
    Vector<Complex> site = minusH.space().vector(i -> i == centre ? Complex.ONE : Complex.ZERO);
    List<Complex> energies =
        IntStream.rangeClosed(-16, 16).mapToObj(k -> Complex.ofCartesian(k / 2.0, 0.4)).toList();
    List<Solution<Complex>> green = Solver.defaults().solveShifted(minusH, energies, site);
    for (int k = 0; k < energies.size(); k++) {
      double density = -green.get(k).orThrow().get(centre).imag() / Math.PI;
      System.out.println(energies.get(k).real() + " " + density);
    }
  }
}
