/** The tuned space of doubles: primitive arrays under SIMD kernels or plain loops. Not exported. */
package org.mlstab.real.doubles;
