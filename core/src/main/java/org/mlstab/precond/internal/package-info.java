/** The algorithms behind the preconditioners: scaling, matching, ordering and factorisation. */
package org.mlstab.precond.internal;
