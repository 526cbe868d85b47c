/** What one system of a sequence leaves to the next. */
package org.mlstab.solve.internal.sequence;
