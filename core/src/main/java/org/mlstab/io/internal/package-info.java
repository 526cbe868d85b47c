/** What all readers and writers share: headers, limits, and the assembly of entries. */
package org.mlstab.io.internal;
