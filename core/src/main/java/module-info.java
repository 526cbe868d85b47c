import org.jspecify.annotations.NullMarked;

/** Solvers, preconditioners and file formats for sparse linear systems over any field. */
@NullMarked
@SuppressWarnings("module") // The qualified exports name modules that are built after this one.
module org.mlstab.core {
  requires static transitive org.jspecify;
  requires static jdk.incubator.vector;
  requires com.google.common;
  requires org.apache.commons.compress;
  requires org.apache.commons.io;
  requires static us.hebi.matlab.mat.mfl.core;

  exports org.mlstab.algebra;
  exports org.mlstab.io;
  exports org.mlstab.krylov;
  exports org.mlstab.precond;
  exports org.mlstab.solve;
  exports org.mlstab.sparse;
  exports org.mlstab.study;
  exports org.mlstab.io.internal to
      org.mlstab.cli;
  exports org.mlstab.graph to
      org.mlstab.mpi;
  exports org.mlstab.kernel to
      org.mlstab.real,
      org.mlstab.complex,
      org.mlstab.decimal,
      org.mlstab.testkit,
      org.mlstab.mpi,
      org.mlstab.benchmarks;
  exports org.mlstab.kernel.parallel to
      org.mlstab.real,
      org.mlstab.complex,
      org.mlstab.decimal,
      org.mlstab.testkit,
      org.mlstab.mpi,
      org.mlstab.benchmarks;
  exports org.mlstab.kernel.reference to
      org.mlstab.real,
      org.mlstab.complex,
      org.mlstab.decimal,
      org.mlstab.testkit,
      org.mlstab.mpi,
      org.mlstab.benchmarks;
  exports org.mlstab.kernel.simd to
      org.mlstab.real,
      org.mlstab.complex,
      org.mlstab.decimal,
      org.mlstab.testkit,
      org.mlstab.mpi,
      org.mlstab.benchmarks;
  exports org.mlstab.kernel.spi to
      org.mlstab.real,
      org.mlstab.complex,
      org.mlstab.decimal,
      org.mlstab.testkit,
      org.mlstab.mpi,
      org.mlstab.benchmarks;
  exports org.mlstab.kernel.array to
      org.mlstab.real,
      org.mlstab.complex;
  exports org.mlstab.kernel.panel to
      org.mlstab.real,
      org.mlstab.complex;
  exports org.mlstab.kernel.slice to
      org.mlstab.real,
      org.mlstab.complex;
  exports org.mlstab.sparse.internal to
      org.mlstab.mpi,
      org.mlstab.benchmarks;
}
