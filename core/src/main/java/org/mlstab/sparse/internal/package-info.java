/** The storage behind the sparse matrix interface. Not exported. */
package org.mlstab.sparse.internal;
