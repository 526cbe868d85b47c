/** Preconditioners built from the entries of a matrix. */
package org.mlstab.precond;
