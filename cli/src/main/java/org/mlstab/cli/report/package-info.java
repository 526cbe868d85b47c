/** The HTML report of a study. */
package org.mlstab.cli.report;
