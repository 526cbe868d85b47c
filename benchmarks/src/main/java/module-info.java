import org.jspecify.annotations.NullMarked;

/** Comparisons with other solvers, and kernel benchmarks. Open, for picocli and JMH. */
@NullMarked
open module org.mlstab.benchmarks {
  requires static org.jspecify;
  requires com.google.common;
  requires info.picocli;
  requires java.desktop;
  requires java.management;
  requires jmh.core;
  requires mtj;
  requires org.knowm.xchart;
  requires org.mlstab.complex;
  requires org.mlstab.decimal;
  requires org.mlstab.mpi;
  requires org.mlstab.real;
}
