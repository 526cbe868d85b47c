/** Incomplete factorisations. */
package org.mlstab.precond.internal.ilu;
