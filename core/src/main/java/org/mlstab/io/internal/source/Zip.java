package org.mlstab.io.internal.source;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ChecksumInputStream;
import org.jspecify.annotations.Nullable;

/** A zip archive, whose members are reached through its directory without inflating the others. */
public final class Zip {
  public final Source source;

  /** The paths of the members, in their order. */
  public final List<String> names;

  private final @Nullable File file;

  /** A nameless copy of what was no file. The JDK closes it once it is unreachable. */
  private final @Nullable ZipFile copy;

  private Zip(Source source, @Nullable File file, @Nullable ZipFile copy) throws IOException {
    this.source = source;
    this.file = file;
    this.copy = copy;
    ZipFile zip = open();
    try {
      source.checkMembers(zip.size());
      names = zip.stream().filter(e -> !e.isDirectory()).map(ZipEntry::getName).toList();
    } finally {
      release(zip);
    }
  }

  public static Zip of(Content content) throws IOException {
    File file = content.compressed ? null : content.source.file();
    try {
      return new Zip(content.source, file, file == null ? copyOf(content) : null);
    } catch (IOException | RuntimeException e) {
      throw content.source.unreadable(e);
    }
  }

  private static ZipFile copyOf(Content content) throws IOException {
    long limit = Runtime.getRuntime().maxMemory();
    Path folder = Files.createTempDirectory("mlstab"); // Only its owner may look inside.
    Path copy = folder.resolve("copy.zip");
    try {
      InputStream bounded =
          BoundedInputStream.builder().setInputStream(content.bytes).setMaxCount(limit).get();
      if (Files.copy(bounded, copy) == limit) {
        throw content.source.refusal(
            0, "the zip archive is larger than the Java heap; unpack it to a file of its own");
      }
      return new ZipFile(
          copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, StandardCharsets.ISO_8859_1);
    } finally {
      copy.toFile().delete();
      folder.toFile().delete();
    }
  }

  /** Returns a member, which messages call by the label. Its checksum is checked at its end. */
  public Source member(String path, String label) {
    return new Source(source.part(label).name) {
      @Override
      boolean isMember() {
        return true;
      }

      @Override
      public InputStream open() throws IOException {
        ZipFile zip = Zip.this.open();
        try {
          ZipEntry entry = requireNonNull(zip.getEntry(path), "a member has vanished");
          InputStream checked =
              ChecksumInputStream.builder()
                  .setInputStream(zip.getInputStream(entry))
                  .setChecksum(new CRC32())
                  .setExpectedChecksumValue(entry.getCrc())
                  .setCountThreshold(entry.getSize())
                  .get();
          return new FilterInputStream(checked) {
            @Override
            public void close() throws IOException {
              super.close();
              release(zip);
            }
          };
        } catch (IOException | RuntimeException e) {
          release(zip);
          throw unreadable(e);
        }
      }
    };
  }

  private ZipFile open() throws IOException {
    // Latin-1 accepts any name that is not marked as UTF-8.
    return copy != null ? copy : new ZipFile(requireNonNull(file), StandardCharsets.ISO_8859_1);
  }

  private void release(ZipFile zip) throws IOException {
    if (copy == null) {
      zip.close();
    }
  }
}
