/** Scalings and permutations of a matrix, undone around its preconditioner. */
package org.mlstab.precond.internal.scaling;
