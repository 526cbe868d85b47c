/** Small, complete programs that use the library. */
package org.mlstab.examples;
