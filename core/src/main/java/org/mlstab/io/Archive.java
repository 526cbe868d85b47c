package org.mlstab.io;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the matrix and its right-hand side in a tar archive. SuiteSparse lays one out as
 * NAME/NAME.mtx or .rb, with NAME/NAME_b.mtx and other companions.
 */
final class Archive {
  private static final Pattern MATRIX_NAME =
      Pattern.compile(
          "(?i)(.*/)?([^./][^/]*)\\.(?:mtx|mm|rb|hb|[rcpi][suhzr][ae])(?:\\.(?:gz|bz2|z))?");
  private static final int RECORD = 512;
  private static final int MAX_MEMBERS = 10_000;
  private static final int MEMBERS_WITH_COMMENTS = 64; // Bounds the memory of a listing.
  private static final int DICTIONARY_KB = 16 << 10;

  private final Source source;

  /** By path without the extension. */
  private final Map<String, Member> members = new LinkedHashMap<>();

  private Archive(Source source) {
    this.source = source;
  }

  static InputStream bunzip2(InputStream in) throws IOException {
    return new BZip2CompressorInputStream(new BufferedInputStream(in), true);
  }

  static InputStream uncompress(InputStream in) throws IOException {
    return new ZCompressorInputStream(new BufferedInputStream(in), DICTIONARY_KB);
  }

  /** Reads the archive to its end, which proves it whole, and returns its matrix. */
  static StoredMatrix open(Content content) throws IOException {
    Archive archive = new Archive(content.source);
    try {
      archive.list(content.bytes);
    } catch (IOException | RuntimeException e) {
      throw content.source.unreadable(0, e);
    }
    String stem = archive.chooseMatrix();
    StoredMatrix matrix = requireNonNull(archive.members.get(stem)).header();
    for (String suffix : Companions.SUFFIXES) {
      Member rightHandSide = archive.members.get(stem + suffix);
      if (matrix.rightHandSides == null && rightHandSide != null) {
        matrix.rightHandSides = rightHandSide.header();
      }
    }
    return matrix;
  }

  private void list(InputStream bytes) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(bytes);
    long end = 0;
    int index = 0;
    for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; index++) {
      end = tar.getBytesRead() + (entry.getSize() + RECORD - 1) / RECORD * RECORD;
      if (index == MAX_MEMBERS) {
        throw source.refusal(0, "the archive has more than " + MAX_MEMBERS + " members");
      }
      Matcher name = MATRIX_NAME.matcher(entry.getName());
      if (!entry.isDirectory() && name.matches()) {
        Member member = new Member(entry.getName(), index);
        member.probe(tar);
        members.put(entry.getName().substring(0, name.end(2)), member);
      }
    }
    if (tar.getBytesRead() < end + RECORD) {
      throw source.refusal(0, "the archive has no end marker: it is truncated; fetch it again");
    }
    bytes.transferTo(OutputStream.nullOutputStream()); // Reaches the checksum.
  }

  private String chooseMatrix() throws MatrixFormatException {
    List<String> stems = List.copyOf(members.keySet());
    List<String> choice = stems.stream().filter(Archive::isNamedAfterFolder).toList();
    if (choice.isEmpty()) {
      choice = stems.stream().filter(stem -> !isCompanion(stem)).toList();
    }
    if (choice.size() == 1) {
      return choice.get(0);
    }
    throw source.refusal(
        0,
        choice.isEmpty()
            ? "the archive holds no Matrix Market or Harwell-Boeing file (.mtx, .rb, .rua, ...)"
            : "the archive holds several matrices ("
                + Lines.quote(String.join(", ", choice))
                + "); unpack it and name one");
  }

  private static boolean isNamedAfterFolder(String stem) {
    String name = stem.substring(stem.lastIndexOf('/') + 1);
    return ("/" + stem).endsWith("/" + name + "/" + name);
  }

  private boolean isCompanion(String stem) {
    for (int p = stem.indexOf('_'); p >= 0; p = stem.indexOf('_', p + 1)) {
      if (members.containsKey(stem.substring(0, p))) {
        return true;
      }
    }
    return false;
  }

  private final class Member extends Source {
    private final int index;
    private @Nullable InputStream passing;
    private @Nullable StoredMatrix header;
    private @Nullable MatrixFormatException fault;

    Member(String path, int index) {
      super(source.name + " (" + Lines.printable(path) + ")");
      this.index = index;
    }

    /** Reads the header as the listing passes; a fault counts only if this member is wanted. */
    void probe(InputStream tar) throws IOException {
      passing = CloseShieldInputStream.wrap(tar);
      try (Content content = Content.of(this)) {
        header = StoredMatrix.recognise(content);
        if (index >= MEMBERS_WITH_COMMENTS) {
          header.comments.clear();
        }
      } catch (MatrixFormatException e) {
        fault = e;
      } finally {
        passing = null;
      }
    }

    StoredMatrix header() throws MatrixFormatException {
      if (fault != null) {
        throw fault;
      }
      return requireNonNull(header);
    }

    @Override
    InputStream open() throws IOException {
      if (passing != null) {
        return passing;
      }
      TarArchiveInputStream tar = new TarArchiveInputStream(Content.of(source).bytes);
      try {
        for (int k = 0; k <= index; k++) {
          tar.getNextEntry();
        }
        return tar;
      } catch (IOException | RuntimeException e) {
        tar.close();
        throw unreadable(0, e);
      }
    }
  }
}
