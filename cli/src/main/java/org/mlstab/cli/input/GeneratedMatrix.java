package org.mlstab.cli.input;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mlstab.algebra.Field;
import org.mlstab.cli.Refusal;
import org.mlstab.cli.options.Precision;
import org.mlstab.cli.options.ValueText;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/** A model problem, named as in {@code convdiff:m=100,peclet=0.5}. */
final class GeneratedMatrix implements MatrixSource {
  /** Each problem with the defaults of its parameters. */
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "convdiff", "m=100,peclet=0.5",
          "helmholtz", "m=300,kh=0.3,damping=0.05",
          "floquet", "",
          "waves", "dims=2,m=500,ppw=10",
          "maxwell", "m=32,ppw=12",
          "lattice", "dims=2,m=300,energy=0.5,eta=0.001",
          "diffusion", "dims=2,m=1000,contrast=1e3",
          "vortex", "m=700,re=1e4",
          "stokes", "m=200");

  /** What changes with dims=3, where a square's default side would fill the memory. */
  private static final Map<String, String> CUBE_DEFAULTS =
      Map.of("waves", "m=60", "lattice", "m=36,eta=0.01", "diffusion", "m=100");

  /** The symbols of the equations, which may stand for the parameters' names. */
  private static final Map<String, String> SYMBOLS =
      Map.of("E", "energy", "η", "eta", "C", "contrast", "Re", "re");

  private final Map<String, String> values;
  private final ModelProblem problem;
  private final int entriesPerRow;
  private final boolean roundToDouble;

  GeneratedMatrix(String argument, boolean roundToDouble) {
    this.roundToDouble = roundToDouble;
    String[] parts = argument.split(":", 2);
    String name = parts[0];
    String defaults = requireNonNull(DEFAULTS.get(name));
    Map<String, String> given = parameters(argument, parts.length == 2 ? parts[1] : "");
    values = parameters(argument, defaults);
    for (String key : given.keySet()) {
      Refusal.unless(
          values.containsKey(key),
          name
              + " has no parameter '"
              + key
              + "'; write it as "
              + name
              + (defaults.isEmpty() ? "" : ":" + defaults));
    }
    if ("3".equals(given.get("dims"))) {
      values.putAll(parameters(argument, CUBE_DEFAULTS.getOrDefault(name, "")));
    }
    values.putAll(given);
    problem =
        switch (name) {
          case "convdiff" -> ModelProblems.convdiff(integer("m"), text("peclet"));
          case "helmholtz" -> ModelProblems.helmholtz(integer("m"), text("kh"), text("damping"));
          case "waves" -> ModelProblems.waves(integer("dims"), integer("m"), text("ppw"));
          case "maxwell" -> ModelProblems.maxwell(integer("m"), text("ppw"));
          case "lattice" ->
              ModelProblems.lattice(integer("dims"), integer("m"), text("energy"), text("eta"));
          case "diffusion" ->
              ModelProblems.diffusion(integer("dims"), integer("m"), text("contrast"));
          case "vortex" -> ModelProblems.vortex(integer("m"), text("re"));
          case "stokes" -> ModelProblems.stokes(integer("m"));
          default -> ModelProblems.floquet();
        };
    entriesPerRow =
        switch (name) {
          case "floquet" -> 183;
          case "maxwell" -> 13;
          case "convdiff", "stokes" -> 7;
          default -> values.containsKey("dims") ? 2 * integer("dims") + 1 : 5;
        };
  }

  private String text(String parameter) {
    return requireNonNull(values.get(parameter));
  }

  private int integer(String parameter) {
    return ValueText.integer(parameter, text(parameter));
  }

  static Set<String> names() {
    return DEFAULTS.keySet();
  }

  /** Returns whether an argument names a generated problem; a file of that name comes first. */
  static boolean isNamedBy(String argument) {
    return DEFAULTS.containsKey(argument.split(":", 2)[0]) && !new File(argument).isFile();
  }

  private static Map<String, String> parameters(String argument, String list) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String pair : Splitter.on(',').trimResults().omitEmptyStrings().split(list)) {
      String[] sides = pair.split("=", 2);
      Refusal.unless(sides.length == 2, argument + ": expected NAME=VALUE, not '" + pair + "'");
      values.put(SYMBOLS.getOrDefault(sides[0], sides[0]), sides[1]);
    }
    return values;
  }

  @Override
  public String name() {
    return problem.toString();
  }

  @Override
  public int order() {
    return problem.order();
  }

  @Override
  public long expectedEntries() {
    return (long) entriesPerRow * order();
  }

  @Override
  public boolean isComplex() {
    return problem.isComplex();
  }

  @Override
  public List<String> comments() {
    return List.of(" " + name() + ", generated by mlstab");
  }

  @Override
  public Optional<Path> path() {
    return Optional.empty();
  }

  @Override
  public Optional<InputFile> rightHandSides() {
    return Optional.empty();
  }

  @Override
  public Optional<ModelProblem> problemWithSource() {
    return problem.hasOwnRightHandSide() ? Optional.of(problem) : Optional.empty();
  }

  @Override
  public <T> SparseMatrix<T> rows(Field<T> field, int from, int to) {
    if (!roundToDouble) {
      return problem.rows(field, from, to);
    }
    try {
      return problem.rows(Precision.DOUBLE.field(isComplex()), from, to).convertTo(field);
    } catch (ArithmeticException e) {
      throw new Refusal(name() + ": " + e.getMessage(), e);
    }
  }
}
