/** Files, pipes, compression and archives: where the bytes come from. */
package org.mlstab.io.internal.source;
