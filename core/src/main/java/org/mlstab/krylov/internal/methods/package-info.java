/** The recurrences. */
package org.mlstab.krylov.internal.methods;
