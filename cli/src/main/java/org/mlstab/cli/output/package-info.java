/** Summaries, JSON, progress and output files. */
package org.mlstab.cli.output;
