/** Stored matrices, sparse and dense. */
package org.mlstab.sparse;
