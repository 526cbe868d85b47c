/** Lines and numbers of text, and the tables that have no header. */
package org.mlstab.io.internal.text;
