package org.mlstab.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mlstab.precond.Matrices.error;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.io.MatrixFile;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.support.SharedData;

@Tag("shared")
class HardPublicSystemsTest {
  @ParameterizedTest
  @CsvSource({
    "matrices/cavity14.mtx.gz, lu",
    "matrices/dw2048.mtx.gz, lu",
    "matrices/dwg961a.mtx.gz, lu",
    "matrices/e05r0500.mtx.gz, lu",
    "matrices/mhd1280a.mtx.gz, lu",
    "matrices/tols4000.mtx.gz, lu",
    "matrices/west0479.mtx.gz, lu",
    "formats/hrb_jl/mahindas.rua, lu",
    "formats/suitesparse/plskz362.tar.gz, lu",
    "matrices/jpwh_991.mtx.gz, ilu0",
    "matrices/sherman5.mtx.gz, ilu0",
    "matrices/utm5940.mtx.gz, lu",
    "matrices/young1c.mtx.gz, lu"
  })
  void solvesWithNoOptions(String name, String preconditioner) throws IOException {
    Path file = SharedData.path(name);
    Solution<?> solution =
        MatrixFile.open(file).isComplex()
            ? solve(file, ComplexField.get())
            : solve(file, DoubleField.get());
    assertThat(solution.preconditioner()).isEqualTo(preconditioner);
  }

  private static <T> Solution<T> solve(Path file, Field<T> field) throws IOException {
    SparseMatrix<T> a = MatrixFiles.read(file, field);
    Optional<Path> beside = MatrixFiles.rightHandSideBeside(file);
    Vector<T> b =
        beside.isPresent()
            ? MatrixFiles.readVector(beside.get(), field)
            : a.times(a.space().ones());
    Solution<T> solution = EscalationTest.checked(Solver.defaults().solve(a, b));
    assertThat(error(a.times(solution.orThrow()), b)).isLessThan(1.01e-7);
    return solution;
  }
}
