/**
 * Row-block distributed vectors and matrices over any field, on Open MPI or an MPICH-compatible
 * library. Start from {@link org.mlstab.mpi.Communicator}.
 *
 * <p>An operation called <em>collective</em> must be called by every rank, in the same order.
 */
package org.mlstab.mpi;
