/** The automatic choice of preconditioner and n. */
package org.mlstab.solve.internal.choice;
