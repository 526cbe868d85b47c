/** Real binary floating-point fields. */
package org.mlstab.real;
