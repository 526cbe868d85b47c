/**
 * Stands in for the JDK's descriptor of the Vector API at compile time, and is never packaged. The
 * JDK's own is marked as incubating, which draws a warning that javac 17 cannot switch off and that
 * -Werror would make fatal. The classes still come from the JDK.
 */
module jdk.incubator.vector {
  exports jdk.incubator.vector;
}
