package org.mlstab.bench.harness;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.mlstab.complex.ComplexField;
import org.mlstab.io.MatrixFile;
import org.mlstab.io.MatrixFiles;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/**
 * Loads systems by name: a matrix of the data folder, or a generated problem. The right-hand side
 * is the problem's own, or the first column of the file beside the matrix, or else A·1.
 */
public final class Systems {
  /** How a system is named, for a command's help. */
  public static final String HELP =
      "Such as utm5940, spe9_06, a path to NAME.mtx.gz, or a generated problem such as"
          + " waves:dims=3,m=40. With varied=1, no two of its coefficients are equal.";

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
          "convdiff:varied=1",
          "helmholtz:varied=1");

  /** The physics suite, in the command line's spelling. */
  public static final List<String> PHYSICS =
      List.of(
          "waves",
          "waves:dims=3,m=60",
          "maxwell",
          "lattice",
          "lattice:dims=3,m=36,eta=0.01",
          "diffusion",
          "diffusion:dims=3,m=100",
          "vortex",
          "stokes",
          "helmholtz",
          "convdiff");

  /**
   * Physics systems on which nothing was tuned. They were fixed before any was timed: never change
   * one, nor fit a constant of the solver to them.
   */
  public static final List<String> HELD_OUT =
      Stream.of(
              "waves:dims=2,m=340,ppw=7",
              "waves:dims=3,m=38,ppw=8",
              "maxwell:m=21,ppw=9",
              "lattice:dims=2,m=360,energy=1.3,eta=0.004",
              "lattice:dims=3,m=29,energy=2.1,eta=0.03",
              "diffusion:dims=2,m=650,contrast=200",
              "diffusion:dims=3,m=58,contrast=2e4",
              "vortex:m=450,re=300",
              "vortex:m=520,re=2e5",
              "stokes:m=230",
              "helmholtz:m=380,kh=0.15,damping=0.01",
              "convdiff:m=72,peclet=0.2")
          .map(name -> name + ",varied=1")
          .toList();

  /** Far too little to change the steps, but enough to fill every digit. */
  private static final double VARIATION = 1e-10;

  /** The suite's parameters, which a name may override. */
  private static final Map<String, String> PARAMETERS =
      Map.of(
          "convdiff", "m=100,peclet=0.5",
          "helmholtz", "m=300,kh=0.3,damping=0.05",
          "waves", "dims=2,m=500,ppw=10",
          "maxwell", "m=32,ppw=12",
          "lattice", "dims=2,m=300,energy=0.5,eta=0.001",
          "diffusion", "dims=2,m=1000,contrast=1e3",
          "vortex", "m=700,re=1e4",
          "stokes", "m=200");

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
      boolean varied = name.contains("varied=1");
      String title = model.get() + (varied ? ", varied" : "");
      SparseMatrix<T> a = varied ? varied(model.get().matrix(field)) : model.get().matrix(field);
      // The first release, on which the speed suite also runs, has only these two, and no own b.
      return name.startsWith("convdiff") || name.startsWith("helmholtz")
          ? LinearSystem.of(title, a)
          : new LinearSystem<>(title, a, model.get().rightHandSide(field));
    }
    SparseMatrix<T> a = MatrixFiles.read(data.matrix(name), field);
    Optional<Path> b = data.rightHandSide(name);
    return b.isPresent()
        ? new LinearSystem<>(name, a, MatrixFiles.readVector(b.get(), field))
        : LinearSystem.of(name, a);
  }

  /** Replaces the name of each set by its systems. */
  public static List<String> expand(List<String> names, Data data) throws IOException {
    Set<String> systems = new LinkedHashSet<>();
    for (String name : names) {
      switch (name) {
        case "physics" -> systems.addAll(PHYSICS);
        case "held-out" -> systems.addAll(HELD_OUT);
        case "more-matrices", "matrices", "spe9" -> systems.addAll(data.names(name));
        default -> systems.add(name);
      }
    }
    return List.copyOf(systems);
  }

  /** Returns whether a name is that of a generated problem. */
  public static boolean isGenerated(String name) {
    return PARAMETERS.containsKey(name.split(":", 2)[0]);
  }

  /** Returns the name of a generated problem with varied coefficients, and any other as it is. */
  public static String varied(String name) {
    return !isGenerated(name) || name.contains("varied=")
        ? name
        : name + (name.contains(":") ? "," : ":") + "varied=1";
  }

  /**
   * Returns D·A·D for a random diagonal D near I. mlstab stores repeated coefficients once and
   * PETSc does not, so a constant stencil favours mlstab.
   */
  private static <T> SparseMatrix<T> varied(SparseMatrix<T> a) {
    Field<T> field = a.field();
    double[] d = new SplittableRandom(0).doubles(a.rows(), 1, 1 + VARIATION).toArray();
    Vector<T> values = field.space(a.entries()).zeros();
    for (int i = 0; i < a.rows(); i++) {
      for (int p = a.rowStart(i); p < a.rowStart(i + 1); p++) {
        values.set(p, field.multiply(a.valueAt(p), field.fromDouble(d[i] * d[a.columnAt(p)])));
      }
    }
    return a.withValues(values);
  }

  private static Optional<ModelProblem> generated(String name) {
    if (!isGenerated(name)) {
      return Optional.empty();
    }
    String[] parts = name.split(":", 2);
    Splitter.MapSplitter pairs = Splitter.on(',').withKeyValueSeparator('=');
    Map<String, String> defaults = pairs.split(PARAMETERS.get(parts[0]) + ",varied=0");
    Map<String, String> given = parts.length == 1 ? Map.of() : pairs.split(parts[1]);
    checkArgument(
        defaults.keySet().containsAll(given.keySet()),
        "%s takes only %s",
        parts[0],
        defaults.keySet());
    UnaryOperator<String> value = key -> given.getOrDefault(key, requireNonNull(defaults.get(key)));
    int m = Integer.parseInt(value.apply("m"));
    int dims = defaults.containsKey("dims") ? Integer.parseInt(value.apply("dims")) : 0;
    checkArgument(dims != 3 || given.containsKey("m"), "%s: with dims=3, give m too", name);
    return Optional.of(
        switch (parts[0]) {
          case "convdiff" -> ModelProblems.convdiff(m, value.apply("peclet"));
          case "helmholtz" -> ModelProblems.helmholtz(m, value.apply("kh"), value.apply("damping"));
          case "waves" -> ModelProblems.waves(dims, m, value.apply("ppw"));
          case "maxwell" -> ModelProblems.maxwell(m, value.apply("ppw"));
          case "lattice" ->
              ModelProblems.lattice(dims, m, value.apply("energy"), value.apply("eta"));
          case "diffusion" -> ModelProblems.diffusion(dims, m, value.apply("contrast"));
          case "vortex" -> ModelProblems.vortex(m, value.apply("re"));
          default -> ModelProblems.stokes(m);
        });
  }
}
