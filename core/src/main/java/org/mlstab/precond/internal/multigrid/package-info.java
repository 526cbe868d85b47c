/**
 * Algebraic multigrid by smoothed aggregation, in one process or across ranks. The coarsening
 * ({@code SmoothedAggregation}), the {@code Smoother} and the {@code Cycle} do not know one
 * another; {@code Hierarchy} puts them together.
 */
package org.mlstab.precond.internal.multigrid;
