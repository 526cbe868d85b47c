/** What the benchmarks share: systems, timing, other processes and tables. */
package org.mlstab.bench.harness;
