package org.mlstab.bench.harness;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mlstab.algebra.Field;
import org.mlstab.complex.ComplexField;
import org.mlstab.io.MatrixFile;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/**
 * Loads systems by name: a matrix of the data folder, or a generated problem. The right-hand side
 * is the first column of the file beside the matrix, or else A·1.
 */
public final class Systems {
  /** How a system is named, for a command's help. */
  public static final String HELP =
      "Such as utm5940, spe9_06, convdiff:m=50,peclet=0.3 or helmholtz:m=100,kh=0.3,damping=0.05.";

  /** The speed suite. */
  public static final List<String> SUITE =
      List.of(
          "utm5940",
          "utm3060",
          "sherman3",
          "raefsky2",
          "memplus",
          "epb1",
          "spe9_06",
          "wedge4",
          "young1c",
          "floquet2534",
          "convdiff",
          "helmholtz");

  /** The suite's parameters, which a name may override. */
  private static final Map<String, Map<String, String>> PARAMETERS =
      Map.of(
          "convdiff", Map.of("m", "100", "peclet", "0.5"),
          "helmholtz", Map.of("m", "300", "kh", "0.3", "damping", "0.05"));

  private Systems() {}

  /** Loads a system in double precision, real if it can be. */
  public static LinearSystem<?> load(Data data, String name) throws IOException {
    Optional<ModelProblem> model = generated(name);
    boolean complex =
        model.isPresent()
            ? model.get().isComplex()
            : MatrixFile.open(data.matrix(name)).isComplex();
    return complex ? load(data, name, ComplexField.get()) : load(data, name, DoubleField.get());
  }

  /** Loads a system in a given field. */
  public static <T> LinearSystem<T> load(Data data, String name, Field<T> field)
      throws IOException {
    Optional<ModelProblem> model = generated(name);
    if (model.isPresent()) {
      return LinearSystem.of(model.get().toString(), model.get().matrix(field));
    }
    SparseMatrix<T> a = MatrixFiles.read(data.matrix(name), field);
    Optional<Path> b = data.rightHandSide(name);
    return b.isPresent()
        ? new LinearSystem<>(name, a, MatrixFiles.readVector(b.get(), field))
        : LinearSystem.of(name, a);
  }

  private static Optional<ModelProblem> generated(String name) {
    String[] parts = name.split(":", 2);
    Map<String, String> defaults = PARAMETERS.get(parts[0]);
    if (defaults == null) {
      return Optional.empty();
    }
    Map<String, String> given =
        parts.length == 1 ? Map.of() : Splitter.on(',').withKeyValueSeparator('=').split(parts[1]);
    checkArgument(
        defaults.keySet().containsAll(given.keySet()),
        "%s takes only %s",
        parts[0],
        defaults.keySet());
    UnaryOperator<String> value = key -> given.getOrDefault(key, requireNonNull(defaults.get(key)));
    int m = Integer.parseInt(value.apply("m"));
    return Optional.of(
        parts[0].equals("convdiff")
            ? ModelProblems.convdiff(m, value.apply("peclet"))
            : ModelProblems.helmholtz(m, value.apply("kh"), value.apply("damping")));
  }
}
