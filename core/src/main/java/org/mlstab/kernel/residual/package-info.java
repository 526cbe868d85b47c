/** The check of a given x: b − A·x with a bound on its error, and what the rows say of it. */
package org.mlstab.kernel.residual;
