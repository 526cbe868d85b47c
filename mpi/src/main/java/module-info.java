import org.jspecify.annotations.NullMarked;

/** Distributed vectors and matrices on the system's MPI library. */
@NullMarked
module org.mlstab.mpi {
  requires transitive org.mlstab.core;
  requires com.google.common;
  requires com.sun.jna;

  exports org.mlstab.mpi;
}
