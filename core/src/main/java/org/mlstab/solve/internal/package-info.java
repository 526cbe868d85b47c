/** The values behind the exported settings, problems and solutions. */
package org.mlstab.solve.internal;
