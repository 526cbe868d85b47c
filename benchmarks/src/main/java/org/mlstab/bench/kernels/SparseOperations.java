package org.mlstab.bench.kernels;

import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.LinearOperator;
import org.mlstab.algebra.Vector;
import org.mlstab.precond.Preconditioner;
import org.mlstab.real.DoubleField;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;
import org.mlstab.sparse.SparseMatrixBuilder;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The sparse kernels, on about 20,000 or 14 million entries. Bytes are counted as plain compressed
 * rows would move them, so a format with fewer indices can exceed the memory's bandwidth.
 */
@State(Scope.Thread)
public class SparseOperations {
  private static final int BLOCK = 3;
  private static final int BAND = 2000;

  @Param({"product", "ilu0"})
  public String operation = "product";

  @Param({"stencil", "block", "irregular"})
  public String pattern = "stencil";

  private Runnable job = () -> {};
  private long bytes;

  @Setup
  public void prepare(Workload workload) {
    prepare(workload, workload.field());
  }

  private <T> void prepare(Workload workload, Field<T> field) {
    SparseMatrix<T> a = matrix(workload, field);
    LinearOperator<T> operator = operation.equals("ilu0") ? Preconditioner.ilu0().build(a) : a;
    Vector<T> x = workload.randomVector(field, a.rows());
    Vector<T> y = a.space().zeros();
    job = () -> operator.apply(x, y);
    long scalar = workload.scalarBytes();
    bytes = (scalar + Integer.BYTES) * a.entries() + (2 * scalar + Integer.BYTES) * a.rows();
  }

  @Benchmark
  public void run(Traffic traffic) {
    traffic.bytes += bytes;
    job.run();
  }

  /** Returns a matrix with random values and a dominant diagonal. */
  private <T> SparseMatrix<T> matrix(Workload workload, Field<T> field) {
    int side = workload.inCache() ? 15 : 126;
    Shape shape =
        switch (pattern) {
          case "stencil" -> grid(side, 1);
          case "block" -> grid(side / 2, BLOCK);
          case "irregular" -> irregular(side * side * side, workload.random);
          default -> throw new IllegalArgumentException("no pattern " + pattern);
        };
    SparseMatrixBuilder<T> builder = SparseMatrix.builder(field, shape.rows, shape.rows);
    for (int i = 0; i < shape.rows; i++) {
      int[] columns = shape.columns.apply(i).toArray();
      for (int j : columns) {
        builder.add(i, j, workload.randomScalar(field));
      }
      builder.add(i, i, field.fromDouble(columns.length + 1));
    }
    return builder.build();
  }

  /** Returns the 7-point stencil, with a dense block for each entry. */
  private static Shape grid(int side, int block) {
    SparseMatrix<Double> points = ModelProblems.convdiff(side, "0").matrix(DoubleField.get());
    return new Shape(
        block * points.rows(),
        i ->
            IntStream.range(
                    block * points.rowStart(i / block), block * points.rowStart(i / block + 1))
                .map(p -> block * points.columnAt(p / block) + p % block));
  }

  /** Returns rows with 2 to 10 entries, anywhere in a band. */
  private static Shape irregular(int rows, SplittableRandom random) {
    return new Shape(
        rows,
        i -> random.ints(random.nextInt(2, 11), Math.max(0, i - BAND), Math.min(rows, i + BAND)));
  }

  private record Shape(int rows, IntFunction<IntStream> columns) {}
}
