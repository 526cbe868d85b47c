/** The Matrix Market reader. */
package org.mlstab.io.internal.matrixmarket;
