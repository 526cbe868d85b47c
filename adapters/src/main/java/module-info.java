import org.jspecify.annotations.NullMarked;

/** Conversions to and from EJML and Hipparchus. Add the library that you use yourself. */
@NullMarked
module org.mlstab.adapters {
  requires transitive org.mlstab.complex;
  requires transitive org.mlstab.real;
  requires com.google.common;
  requires static ejml.core;
  requires static hipparchus.core;

  exports org.mlstab.adapters;
}
