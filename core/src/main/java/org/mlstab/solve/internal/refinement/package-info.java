/** Iterative refinement in two fields. */
package org.mlstab.solve.internal.refinement;
