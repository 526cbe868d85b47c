/** The tuned space of complex floats. */
package org.mlstab.complex.floats;
