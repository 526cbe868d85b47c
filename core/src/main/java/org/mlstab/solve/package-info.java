/** The entry point: settings, problems and solutions, and the policies that choose for you. */
package org.mlstab.solve;
