package org.mlstab.bench.sequence;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.mlstab.algebra.Vector;
import org.mlstab.bench.harness.Data;
import org.mlstab.bench.harness.LinearSystem;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Measurement;
import org.mlstab.bench.harness.Petsc;
import org.mlstab.bench.harness.PlainSystem;
import org.mlstab.bench.harness.Systems;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.bench.harness.Timing.Timed;
import org.mlstab.complex.ComplexField;
import org.mlstab.io.MatrixFiles;
import org.mlstab.krylov.Method;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Adaptation;
import org.mlstab.solve.Sequence;
import org.mlstab.solve.SequenceSolver;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times whole sequences, set-up included: fixed n against both rules, BiCGStab and PETSc. */
@Command(
    name = "sequence",
    description = "Sequences of systems: fixed n, both rules for n, BiCGStab and PETSc.",
    defaultValueProvider = SequenceBenchmark.BiCgStabOnly.class)
public final class SequenceBenchmark implements Callable<Integer> {
  private static final int FREQUENCIES = 12;
  private static final double PETSC_LIMIT_SECONDS = 60;

  enum Work {
    SPE9,
    STOMMEL4,
    HELMHOLTZ
  }

  @Mixin private Data data = new Data();
  @Mixin private Timing timing = new Timing();
  @Mixin private Petsc petsc = new Petsc();

  @Parameters(description = "Any of ${COMPLETION-CANDIDATES}.")
  private List<Work> works = List.of(Work.values());

  @Option(names = "-n", split = ",", description = "The fixed values of n.")
  private List<Integer> fixed = List.of(2, 4, 8, 16);

  @Option(names = "--grid", description = "The points on a side of the Helmholtz grid.")
  private int grid = 80;

  @Option(names = "--no-petsc", description = "Compare with our own BiCGStab only.")
  private boolean withoutPetsc;

  @Option(names = "--brief", description = "Time only BiCGStab and the solver with no options.")
  private boolean brief;

  @Override
  public Integer call() throws IOException {
    System.out.println(Machine.describe() + "\n");
    boolean solved = true;
    for (Work work : works) {
      System.out.println(work.name().toLowerCase(Locale.ROOT) + "\n");
      solved &=
          switch (work) {
            case SPE9 -> compare(spe9());
            case STOMMEL4 -> compare(stommel4());
            case HELMHOLTZ -> compare(sweep());
          };
    }
    if (!withoutPetsc) {
      System.out.println(petsc.version() + ".");
    }
    return solved ? 0 : 1;
  }

  private List<LinearSystem<Double>> spe9() throws IOException {
    List<LinearSystem<Double>> systems = new ArrayList<>();
    for (String name : data.names("spe9")) {
      systems.add(Systems.load(data, name, DoubleField.get()));
    }
    return systems;
  }

  private List<LinearSystem<Double>> stommel4() throws IOException {
    SparseMatrix<Double> a = MatrixFiles.read(data.matrix("stommel4"), DoubleField.get());
    return MatrixFiles.readVectors(data.path("matrices/stommel4_b.mtx.gz"), a.field()).stream()
        .map(b -> new LinearSystem<>("stommel4", a, b))
        .toList();
  }

  /** Returns kh = 0.05, 0.10 and so on, each with a point source at the middle of the grid. */
  private List<LinearSystem<Complex>> sweep() {
    List<LinearSystem<Complex>> systems = new ArrayList<>();
    for (int k = 1; k <= FREQUENCIES; k++) {
      ModelProblem model = ModelProblems.helmholtz(grid, 5 * k + "e-2", "0.05");
      SparseMatrix<Complex> a = model.matrix(ComplexField.get());
      Vector<Complex> b = a.space().zeros();
      b.set(grid / 2 * grid + grid / 2, Complex.ONE);
      systems.add(new LinearSystem<>(model.toString(), a, b));
    }
    return systems;
  }

  private Map<String, Sequence> contenders() {
    Solver automatic = Solver.defaults().stopOnResidual(); // PETSc's rule
    Solver solver = automatic.preconditioner(Preconditioner.ilu0());
    Map<String, Sequence> all = new LinkedHashMap<>();
    all.put("BiCGStab", Sequence.of(solver.method(Method.BICGSTAB)));
    all.put("no options", Sequence.of(automatic));
    if (brief) {
      return all;
    }
    fixed.forEach(n -> all.put("n = " + n, Sequence.of(solver.n(n)).adapt(Adaptation.OFF)));
    all.put("paper's rule", Sequence.of(solver).adapt(Adaptation.PAPER));
    all.put("default rule", Sequence.of(solver));
    all.put("default, warm starts", Sequence.of(solver).warmStarts(true));
    all.put("default, reused ILU(0)", Sequence.of(solver).reusePreconditioner(true));
    return all;
  }

  /** Prints one table, and returns whether every answer passed the independent check. */
  private <T> boolean compare(List<LinearSystem<T>> systems) throws IOException {
    systems.get(0).a().space().warmUp();
    List<PlainSystem> plain = systems.stream().map(PlainSystem::of).toList();
    Map<String, Sequence> contenders = contenders();
    List<Supplier<List<Solution<T>>>> jobs = new ArrayList<>();
    contenders.values().forEach(sequence -> jobs.add(() -> solveAll(sequence, systems)));
    List<Timed<List<Solution<T>>>> runs = timing.bestInTurn(jobs);
    Table table = new Table("Solver", "ms", "Time saved, %", "Products", "Worst residual", "n");
    double baseline = withoutPetsc ? runs.get(0).millis() : addPetsc(plain, table);
    boolean solved = true;
    List<String> names = List.copyOf(contenders.keySet());
    for (int j = 0; j < runs.size(); j++) {
      List<Solution<T>> solutions = runs.get(j).result();
      double worst =
          IntStream.range(0, plain.size())
              .mapToDouble(k -> plain.get(k).residual(PlainSystem.flatten(solutions.get(k).x())))
              .max()
              .orElseThrow();
      solved &= worst <= Measurement.TOLERANCE;
      double millis = runs.get(j).millis();
      long products = solutions.stream().mapToLong(Solution::products).sum();
      String counts = solutions.stream().map(s -> "" + s.n()).collect(Collectors.joining(" "));
      boolean varies = solutions.stream().mapToInt(Solution::n).distinct().count() > 1;
      long saved = Math.round(100 * (1 - millis / baseline));
      table.row(
          names.get(j), millis, saved, products, worst, varies ? counts : solutions.get(0).n());
    }
    table.print();
    return solved;
  }

  /** Adds the sum of PETSc's best time on each system, and returns it. */
  private double addPetsc(List<PlainSystem> systems, Table table) throws IOException {
    List<Measurement> runs = new ArrayList<>();
    for (PlainSystem system : systems) {
      runs.add(petsc.best(system, timing, PETSC_LIMIT_SECONDS, List.of()));
    }
    double millis = runs.stream().mapToDouble(Measurement::millis).sum();
    table.row(
        "PETSc " + runs.get(0).method(),
        millis,
        0,
        runs.stream().mapToLong(Measurement::products).sum(),
        runs.stream().mapToDouble(Measurement::residual).max().orElseThrow());
    return millis;
  }

  /** Solves copies, so that no set-up survives from an earlier run. */
  private static <T> List<Solution<T>> solveAll(Sequence sequence, List<LinearSystem<T>> systems) {
    IdentityHashMap<SparseMatrix<T>, SparseMatrix<T>> latest = new IdentityHashMap<>();
    SequenceSolver<T> solver = sequence.start();
    List<Solution<T>> solutions = new ArrayList<>();
    for (LinearSystem<T> system : systems) {
      if (!latest.containsKey(system.a())) {
        latest.clear();
      }
      solutions.add(
          solver.solve(latest.computeIfAbsent(system.a(), SparseMatrix::copy), system.b()));
    }
    return solutions;
  }

  /** Makes BiCGStab the default among PETSc's methods. */
  static final class BiCgStabOnly implements IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
      return argument instanceof OptionSpec option && option.longestName().equals("--petsc-methods")
          ? "bcgs"
          : null;
    }
  }
}
