/** How good x is, and why a solve failed. */
package org.mlstab.solve.internal.accuracy;
