/** The entry point of {@code benchmarks/run}. */
package org.mlstab.bench;
