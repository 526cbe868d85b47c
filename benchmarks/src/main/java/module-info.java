import org.jspecify.annotations.NullMarked;

/** Comparisons with other solvers. Open, for picocli. */
@NullMarked
open module org.mlstab.benchmarks {
  requires static org.jspecify;
  requires com.google.common;
  requires info.picocli;
  requires java.management;
  requires org.mlstab.complex;
  requires org.mlstab.decimal;
  requires org.mlstab.mpi;
  requires org.mlstab.real;
}
