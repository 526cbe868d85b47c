package org.mlstab.bench.kernels;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Vector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The dense kernels, on vectors of 32 kB or 64 MB. */
@State(Scope.Thread)
public class VectorOperations {
  private static final int TERMS = 8;

  @Param({"dot", "axpy", "combine", "project"})
  public String operation = "dot";

  private Consumer<Blackhole> job = sink -> {};
  private long bytes;

  @Setup
  public void prepare(Workload workload) {
    prepare(workload, workload.field());
  }

  private <T> void prepare(Workload workload, Field<T> field) {
    int vectorBytes = workload.inCache() ? 32_000 : 64_000_000;
    Vector<T> y = workload.randomVector(field, vectorBytes / workload.scalarBytes());
    int terms = operation.equals("dot") || operation.equals("axpy") ? 1 : TERMS;
    List<Vector<T>> xs = Stream.generate(y::copy).limit(terms).toList();
    List<T> weights = Stream.generate(() -> workload.randomScalar(field)).limit(terms).toList();
    job =
        switch (operation) {
          case "dot" -> sink -> sink.consume(xs.get(0).dot(y));
          case "axpy" -> sink -> y.addScaled(weights.get(0), xs.get(0));
          case "combine" -> sink -> y.combine(y, weights, xs);
          case "project" -> sink -> sink.consume(y.project(xs));
          default -> throw new IllegalArgumentException("no vector operation " + operation);
        };
    boolean writes = operation.equals("axpy") || operation.equals("combine");
    bytes = (long) vectorBytes * (terms + (writes ? 2 : 1));
  }

  @Benchmark
  public void run(Traffic traffic, Blackhole sink) {
    traffic.bytes += bytes;
    job.accept(sink);
  }
}
