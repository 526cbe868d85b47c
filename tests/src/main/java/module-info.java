import org.jspecify.annotations.NullMarked;

/** The conformance kit for fields, spaces, operators and preconditioners. */
@NullMarked
module org.mlstab.testkit {
  requires transitive org.mlstab.core;
  requires transitive org.junit.jupiter.api;
  requires org.apache.commons.numbers.core;
  requires org.apache.commons.numbers.fraction;

  exports org.mlstab.testkit;
}
