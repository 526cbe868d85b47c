/** Double-double vectors and matrices in pairs of primitive arrays. Not exported. */
package org.mlstab.real.dd;
