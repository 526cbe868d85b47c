/** Benchmarks of the policies: sequences of systems, and the automatic preconditioner. */
package org.mlstab.bench.sequence;
