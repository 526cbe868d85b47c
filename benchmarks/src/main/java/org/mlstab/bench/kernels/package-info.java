/** The kernels on narrower vectors, and without fused multiply-add. */
package org.mlstab.bench.kernels;
