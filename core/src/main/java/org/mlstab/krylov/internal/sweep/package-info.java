/** The sweep of a vector over the last n directions. */
package org.mlstab.krylov.internal.sweep;
