/** Scalars, vectors and operators: the abstractions that every algorithm is written against. */
package org.mlstab.algebra;
