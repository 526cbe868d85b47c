/**
 * The conformance kit. A JUnit Jupiter test class that implements one of these interfaces inherits
 * the laws that the solvers rely on.
 *
 * <p>Samples are seeded. The system property {@code mlstab.effort} multiplies their number, and
 * {@code mlstab.seed} draws others. Later releases may add laws that the contracts already imply.
 */
package org.mlstab.testkit;
