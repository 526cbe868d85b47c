/**
 * Dense panels in arrays of floats or doubles, which the real and the complex tuned spaces share.
 * Not exported.
 *
 * <p>A <i>plane</i> is one array. A real panel is a plane, and a complex panel is two, so a complex
 * product is four real ones. Every entry of a product takes its terms in order, one fused
 * multiply-add each. Tile sizes, vector widths and thread counts therefore change no bit, but for
 * the sign of a zero, which is dropped when a result leaves its panel.
 */
package org.mlstab.kernel.panel;
