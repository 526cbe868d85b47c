/** The Harwell-Boeing and Rutherford-Boeing readers. */
package org.mlstab.io.internal.harwellboeing;
