/** The speed of reading matrix files. */
package org.mlstab.bench.io;
