/** What the readers share with the command line alone. */
package org.mlstab.io.internal;
