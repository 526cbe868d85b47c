/** What a tuned space may specialise. The defaults are the specification. */
package org.mlstab.kernel.spi;
