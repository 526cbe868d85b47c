/** Reads and writes matrix files, for any field. Start at {@link org.mlstab.io.MatrixFiles}. */
package org.mlstab.io;
