/** Matchings, orderings, partitions and elimination trees, on plain arrays. */
package org.mlstab.graph;
