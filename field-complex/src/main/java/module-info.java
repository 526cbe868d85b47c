import org.jspecify.annotations.NullMarked;

/** Complex doubles and floats, and the complex extension of any real field. */
@NullMarked
module org.mlstab.complex {
  requires transitive org.mlstab.core;
  requires transitive org.apache.commons.numbers.complex;
  requires org.apache.commons.numbers.core;
  requires static jdk.incubator.vector;
  requires ch.randelshofer.fastdoubleparser;
  requires com.google.common;

  exports org.mlstab.complex;
  exports org.mlstab.complex.floats to
      org.mlstab.core;
  exports org.mlstab.complex.doubles to
      org.mlstab.core;
}
