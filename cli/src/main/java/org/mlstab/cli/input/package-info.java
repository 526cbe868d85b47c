/** Reading or generating a system. */
package org.mlstab.cli.input;
