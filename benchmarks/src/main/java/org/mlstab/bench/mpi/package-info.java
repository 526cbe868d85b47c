/** Benchmarks across MPI ranks. */
package org.mlstab.bench.mpi;
