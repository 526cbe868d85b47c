/** A preconditioner in another field than the solve. */
package org.mlstab.precond.internal.precision;
