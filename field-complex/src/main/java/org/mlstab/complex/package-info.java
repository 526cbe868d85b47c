/** Complex fields. */
package org.mlstab.complex;
