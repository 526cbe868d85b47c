/** Matchings, orderings and elimination trees, in integers only. */
package org.mlstab.graph;
