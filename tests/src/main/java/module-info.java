import org.jspecify.annotations.NullMarked;

/** The conformance kit for fields, spaces, operators, preconditioners and solvers. */
@NullMarked
module org.mlstab.testkit {
  requires transitive org.mlstab.core;
  requires transitive org.junit.jupiter.api;
  requires static net.jqwik.api;
  requires org.mlstab.real;
  requires org.apache.commons.numbers.core;
  requires org.apache.commons.numbers.fraction;

  exports org.mlstab.testkit;
}
