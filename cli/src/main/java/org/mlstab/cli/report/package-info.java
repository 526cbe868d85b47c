/** Charts of solves, and the HTML report of a study. */
package org.mlstab.cli.report;
