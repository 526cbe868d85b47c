package org.mlstab.bench.sequence;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.mlstab.algebra.Vector;
import org.mlstab.bench.harness.Machine;
import org.mlstab.bench.harness.Table;
import org.mlstab.bench.harness.Timing;
import org.mlstab.complex.ComplexField;
import org.mlstab.precond.Preconditioner;
import org.mlstab.solve.Solution;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblem;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What many right-hand sides, and many shifts, cost beside one. */
@Command(name = "sources", description = "Many sources, and many shifts, against one.")
public final class SourcesBenchmark implements Callable<Integer> {
  private static final ComplexField FIELD = ComplexField.get();

  @Mixin private Timing timing = new Timing();

  @Option(names = "--sources", description = "The point sources in waves(2, 300, 10).")
  private int sources = 32;

  @Option(names = "--shifts", description = "The energies from -3 to 3 in lattice(3, 20, 0, 0).")
  private int shifts = 40;

  @Override
  public Integer call() throws IOException {
    System.out.println(Machine.describe() + "\n");
    Table table = new Table("Job", "Measure", "One", "All", "Ratio");
    boolean solved = sources(table) & shifts(table);
    table.print();
    return solved ? 0 : 1;
  }

  private boolean sources(Table table) {
    int m = 300;
    SparseMatrix<Complex> a = ModelProblems.waves(2, m, "10").matrix(FIELD);
    List<Vector<Complex>> all = new ArrayList<>();
    for (int j = 0; j < sources; j++) {
      all.add(a.space().zeros());
      all.get(j).set(m * (3 * m / 10) + 20 + j * (m - 40) / sources, Complex.ONE);
    }
    a.space().warmUp();
    Supplier<List<Solution<Complex>>> one =
        () -> List.of(Solver.defaults().solve(a.copy(), all.get(0)));
    Supplier<List<Solution<Complex>>> many =
        () -> Solver.defaults().prepare(a.copy()).solveAll(all);
    List<Timing.Timed<List<Solution<Complex>>>> runs = timing.bestInTurn(List.of(one, many));
    table.row(
        sources + " sources",
        "ms",
        runs.get(0).millis(),
        runs.get(1).millis(),
        runs.get(1).seconds() / runs.get(0).seconds());
    return runs.stream().flatMap(run -> run.result().stream()).allMatch(Solution::converged);
  }

  private boolean shifts(Table table) {
    ModelProblem lattice = ModelProblems.lattice(3, 20, "0", "0");
    SparseMatrix<Complex> h = lattice.matrix(FIELD);
    Vector<Complex> b = lattice.rightHandSide(FIELD);
    List<Complex> energies =
        IntStream.range(0, shifts)
            .mapToObj(k -> Complex.ofCartesian(-3 + 6.0 * k / Math.max(1, shifts - 1), 0.4))
            .toList();
    Solver plain = Solver.defaults().preconditioner(Preconditioner.none());
    long hardest =
        energies.stream().mapToLong(e -> plain.solve(h.shifted(e), b).products()).max().orElse(0);
    List<Solution<Complex>> all = Solver.defaults().solveShifted(h, energies, b);
    long products = all.stream().mapToLong(Solution::products).sum();
    table.row(
        shifts + " shifts, against the hardest",
        "products",
        hardest,
        products,
        (double) products / hardest);
    return all.stream().allMatch(Solution::converged);
  }
}
