package org.mlstab.cli.input;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.mlstab.algebra.Field;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.options.Spelling;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.SparseMatrix;

/** A MATRIX argument whose size and type are known, and whose entries are not read yet. */
public interface MatrixSource {
  String HELP =
      "A Matrix Market, Harwell-Boeing, NumPy, MATLAB or PETSc file, plain or compressed;"
          + " FILE:NAME for one array in it; or one of"
          + " convdiff:m=100,peclet=0.5  helmholtz:m=300,kh=0.3,damping=0.05  floquet"
          + "  waves:dims=2,m=500,ppw=10  maxwell:m=32,ppw=12  stokes:m=200  vortex:m=700,re=1e4"
          + "  lattice:dims=2,m=300,energy=0.5,eta=0.001  diffusion:dims=2,m=1000,contrast=1e3";

  /** Opens a file, or else a generated problem of that name. */
  static MatrixSource open(String argument, boolean roundToDouble, Consumer<String> warnings) {
    if (GeneratedMatrix.isNamedBy(argument)) {
      return new GeneratedMatrix(argument, roundToDouble);
    }
    String word = argument.split("[:,(]", 2)[0];
    if (!new File(argument).exists() && !new File(word).exists()) {
      String parameters =
          argument.substring(word.length()).replaceFirst("^[,(]", ":").replace(")", "");
      Optional<String> meant = Spelling.nearest(word, GeneratedMatrix.names());
      if (meant.isPresent()) {
        throw new Refusal(
            argument
                + ": no such file or generated problem"
                + Spelling.question(meant.get() + parameters));
      }
    }
    return InputFile.open(argument, roundToDouble, warnings);
  }

  String name();

  /** Returns the order, refusing a matrix that is not square. */
  int order();

  /** Returns about how many entries the matrix has. */
  long expectedEntries();

  boolean isComplex();

  List<String> comments();

  /** Returns the file on disk, if there is one. */
  Optional<Path> path();

  /** Returns the right-hand sides inside the file or beside it. */
  Optional<InputFile> rightHandSides();

  /** Returns the generated problem, if this is one that comes with its own b. */
  default Optional<ModelProblem> problemWithSource() {
    return Optional.empty();
  }

  /** Returns the rows from inclusive to exclusive, with all columns. */
  <T> SparseMatrix<T> rows(Field<T> field, int from, int to);
}
