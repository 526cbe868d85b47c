/** Round-off studies: one system solved by many methods in many arithmetics, and the record. */
package org.mlstab.study;
