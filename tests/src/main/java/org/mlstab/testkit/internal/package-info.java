/** The laws behind the kit, and the exact oracles that judge them. Not exported. */
package org.mlstab.testkit.internal;
