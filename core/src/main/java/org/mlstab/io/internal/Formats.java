package org.mlstab.io.internal;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.mlstab.io.internal.harwellboeing.HarwellBoeing;
import org.mlstab.io.internal.matlab.MatFiles;
import org.mlstab.io.internal.matrixmarket.MatrixMarket;
import org.mlstab.io.internal.numpy.Npy;
import org.mlstab.io.internal.numpy.Npz;
import org.mlstab.io.internal.petsc.Petsc;
import org.mlstab.io.internal.source.Archive;
import org.mlstab.io.internal.source.Content;
import org.mlstab.io.internal.source.Source;
import org.mlstab.io.internal.source.Zip;
import org.mlstab.io.internal.text.Lines;
import org.mlstab.io.internal.text.Table;

/** Recognises a format by its content, and has its reader read the header. */
public final class Formats {
  private Formats() {}

  /** Opens a file, or the named array or member in it. */
  public static StoredMatrix open(Source source, @Nullable String name) throws IOException {
    try (Content content = Content.of(source)) {
      if (content.isTar()) {
        return Archive.openTar(content, name);
      }
      if (content.isZip()) {
        Zip zip = Zip.of(content);
        return Npz.matches(zip) ? Npz.list(zip).choose(name) : Archive.openZip(zip, name);
      }
      return recognise(content, name);
    } catch (OutOfMemoryError e) {
      // All that the attempt allocated is unreachable by now.
      throw source.tooBig(0);
    }
  }

  /** Opens a member of an archive, which may not be an archive of files itself. */
  public static StoredMatrix member(Content content) throws IOException {
    return content.isZip() ? Npz.list(Zip.of(content)).choose(null) : recognise(content, null);
  }

  private static StoredMatrix recognise(Content content, @Nullable String name) throws IOException {
    if (content.head.startsWith(Petsc.NARROW) || content.head.startsWith(Petsc.WIDE)) {
      return Petsc.list(content).choose(name);
    }
    ForeignFormats.refuse(content);
    if (content.head.startsWith("\0\1IM", 124) || content.head.startsWith("\1\0MI", 124)) {
      try {
        return MatFiles.list(content).choose(name);
      } catch (NoClassDefFoundError e) {
        throw content.source.needsLibrary(
            "a MATLAB file", "us.hebi.matlab.mat:mfl-core", "us.hebi.matlab.mat.mfl.core");
      }
    }
    if (name != null) {
      throw content.source.refusal(
          0, "the file holds no named arrays, so there is no " + Lines.quote(name) + " in it");
    }
    if (content.head.startsWith(Npy.MAGIC)) {
      return Npy.header(content.source, content.bytes).dense();
    }
    Lines lines = new Lines(content);
    String start = lines.preview();
    if (MatrixMarket.matches(start)) {
      return MatrixMarket.header(lines);
    }
    return HarwellBoeing.matches(start) ? HarwellBoeing.header(lines) : Table.survey(lines);
  }
}
