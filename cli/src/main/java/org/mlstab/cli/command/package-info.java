/** The commands, and how their arguments are read. */
package org.mlstab.cli.command;
