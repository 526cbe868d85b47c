import org.jspecify.annotations.NullMarked;

/** The command line, and the charts and HTML report that need a chart library. */
@NullMarked
module org.mlstab.cli {
  requires static transitive org.jspecify;
  requires transitive org.mlstab.core;
  requires com.google.common;
  requires com.google.gson;
  requires info.picocli;
  requires java.desktop;
  requires org.apache.xmlgraphics.batik.awt.util;
  requires org.apache.xmlgraphics.batik.svggen;
  requires org.knowm.xchart;
  requires org.mlstab.complex;
  requires org.mlstab.decimal;
  requires org.mlstab.mpi;
  requires org.mlstab.real;
  requires org.tukaani.xz;
  requires us.hebi.matlab.mat.mfl.core;

  exports org.mlstab.cli.report;

  opens org.mlstab.cli.command to
      info.picocli;
  opens org.mlstab.cli.options to
      info.picocli;
  opens org.mlstab.cli to
      info.picocli;
}
