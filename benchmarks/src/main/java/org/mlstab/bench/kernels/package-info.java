/** JMH benchmarks of single operations, through the public interface. */
package org.mlstab.bench.kernels;
