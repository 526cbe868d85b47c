/**
 * The tuned space of complex doubles. Real and imaginary parts live in separate arrays, so that
 * SIMD kernels need no shuffles. Not exported.
 */
package org.mlstab.complex.doubles;
