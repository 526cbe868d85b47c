/** The options that commands share, and their values. */
package org.mlstab.cli.options;
