/** The tuned space of floats. */
package org.mlstab.real.floats;
