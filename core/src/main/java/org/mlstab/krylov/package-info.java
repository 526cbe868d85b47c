/** The Krylov methods on offer, their choices, and what they report while and after they run. */
package org.mlstab.krylov;
