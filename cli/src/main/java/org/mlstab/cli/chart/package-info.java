/** Charts of solves and studies, as PNG or SVG. */
package org.mlstab.cli.chart;
