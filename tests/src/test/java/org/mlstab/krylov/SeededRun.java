package org.mlstab.krylov;

import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyAttributes;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.mlstab.testkit.internal.Effort;

/** Gives each property its seed, and scales its tries, by the kit's system properties. */
final class SeededRun implements AroundPropertyHook {
  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    PropertyAttributes attributes = context.attributes();
    attributes.setSeed(Long.toString(31 * Effort.seed() + context.label().hashCode()));
    attributes.setTries(Effort.times(attributes.tries().orElseThrow()));
    // Zeros and repeats are where exact methods break down: shrinking alone should seek them.
    attributes.setEdgeCases(EdgeCasesMode.NONE);
    return property.execute();
  }
}
