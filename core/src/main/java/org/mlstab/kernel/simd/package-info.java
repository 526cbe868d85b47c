/** Loading and warming up the Vector API kernels. */
package org.mlstab.kernel.simd;
