import org.jspecify.annotations.NullMarked;

/** Double, float, double-double and simulated binary floats. */
@NullMarked
module org.mlstab.real {
  requires transitive org.mlstab.core;
  requires transitive org.apache.commons.numbers.core;
  requires static jdk.incubator.vector;
  requires ch.randelshofer.fastdoubleparser;
  requires com.google.common;

  exports org.mlstab.real;
  exports org.mlstab.real.floats to
      org.mlstab.core;
  exports org.mlstab.real.doubles to
      org.mlstab.core;
  exports org.mlstab.real.dd to
      org.mlstab.core;
}
