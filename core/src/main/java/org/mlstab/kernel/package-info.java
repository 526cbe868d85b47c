/** What a tuned space may specialise, and the field-independent parts of doing so. Not exported. */
package org.mlstab.kernel;
