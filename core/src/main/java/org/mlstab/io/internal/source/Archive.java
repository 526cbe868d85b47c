package org.mlstab.io.internal.source;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Formats;
import org.mlstab.io.internal.StoredMatrix;
import org.mlstab.io.internal.text.Lines;

/**
 * Finds the matrix and its right-hand side in a tar or zip archive. SuiteSparse lays one out as
 * NAME/NAME.mtx or .rb, with NAME/NAME_b.mtx and other companions.
 */
public final class Archive {
  private static final Pattern MATRIX_NAME =
      Pattern.compile(
          "(?i)(.*/)?([^./][^/]*)\\.(?:mtx|mm|rb|hb|mat|np[yz]|petsc|bin|dat|txt|csv|[rcpi][suhzr][ae])(?:\\.(?:gz|bz2|xz|z))?");

  /** Such a member is the matrix only if no other can be: SuiteSparse keeps notes in them. */
  private static final Pattern ANY_DATA = Pattern.compile("(?i).*\\.(bin|dat|txt|csv)(\\.\\w+)?");

  private static final int RECORD = 512;
  private static final int HEAPS_OF_TEXT = 8; // Leaves room for long decimals, and for row blocks.

  private final Source source;

  /** By path without the extension. */
  private final Map<String, Member> members = new LinkedHashMap<>();

  private Archive(Source source) {
    this.source = source;
  }

  /** Reads the archive to its end, which proves it whole, and returns its matrix. */
  public static StoredMatrix openTar(Content content, @Nullable String wanted) throws IOException {
    Archive archive = new Archive(content.source);
    try {
      archive.list(content);
    } catch (IOException | RuntimeException e) {
      throw content.source.unreadable(e);
    }
    return archive.choose(wanted);
  }

  public static StoredMatrix openZip(Zip zip, @Nullable String wanted) throws IOException {
    if (zip.names.contains("[Content_Types].xml") || zip.names.contains("content.xml")) {
      throw zip.source.refusal(0, "this is a workbook, which is not read; save the sheet as CSV");
    }
    Archive archive = new Archive(zip.source);
    for (String path : zip.names) {
      archive.add(path, zip.member(path, path));
    }
    return archive.choose(wanted);
  }

  private void add(String path, Source content) {
    Matcher name = MATRIX_NAME.matcher(path);
    if (name.matches()) {
      members.merge(
          path.substring(0, name.end(2)),
          new Member(path, content),
          (earlier, later) -> later.isAnyData() && !earlier.isAnyData() ? earlier : later);
    }
  }

  private StoredMatrix choose(@Nullable String wanted) throws IOException {
    String stem = wanted == null ? chooseMatrix() : find(wanted);
    Member member = requireNonNull(members.get(stem));
    StoredMatrix matrix;
    try {
      matrix = member.header();
    } catch (MatrixFormatException e) {
      throw wanted == null && member.isAnyData()
          ? source.refusal(0, "the archive holds no matrix file, unless it is " + e.getMessage())
          : e;
    }
    for (String suffix : Companions.SUFFIXES) {
      Member rightHandSide = members.get(stem + suffix);
      if (matrix.rightHandSides == null && rightHandSide != null) {
        matrix.rightHandSides = rightHandSide.header();
      }
    }
    return matrix;
  }

  private void list(Content content) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(content.bytes);
    long end = 0;
    int index = 0;
    for (TarArchiveEntry entry; (entry = tar.getNextEntry()) != null; index++) {
      end = tar.getBytesRead() + (entry.getSize() + RECORD - 1) / RECORD * RECORD;
      source.checkMembers(index + 1);
      // Listing a member means inflating it.
      if (content.compressed && end / HEAPS_OF_TEXT > Runtime.getRuntime().maxMemory()) {
        throw source.tooBig(end);
      }
      if (!entry.isDirectory()) {
        add(entry.getName(), new TarMember(source, entry.getName(), index));
      }
    }
    if (tar.getBytesRead() < end + RECORD) {
      throw source.refusal(0, "the archive has no end marker: it is truncated; fetch it again");
    }
    content.bytes.transferTo(OutputStream.nullOutputStream()); // Reaches the checksum.
  }

  private String chooseMatrix() throws MatrixFormatException {
    List<String> stems = List.copyOf(members.keySet());
    List<String> choice = stems.stream().filter(Archive::isNamedAfterFolder).toList();
    if (choice.isEmpty()) {
      choice = stems.stream().filter(stem -> !isCompanion(stem)).toList();
    }
    List<String> likely =
        choice.stream().filter(stem -> !requireNonNull(members.get(stem)).isAnyData()).toList();
    choice = likely.isEmpty() ? choice : likely;
    if (choice.size() == 1) {
      return choice.get(0);
    }
    throw source.refusal(
        0,
        choice.isEmpty()
            ? "the archive holds no matrix file (.mtx, .rb, .rua, .npz, .mat, ...)"
            : "the archive holds several matrices ("
                + Lines.quote(String.join(", ", choice))
                + "); name one, as in "
                + source.name
                + ":"
                + Lines.printable(choice.get(0)));
  }

  /** Finds a member by its path or the end of it, with or without the extension. */
  private String find(String wanted) throws MatrixFormatException {
    List<String> found = new ArrayList<>();
    members.forEach(
        (stem, member) -> {
          if (("/" + stem).endsWith("/" + wanted) || ("/" + member.path).endsWith("/" + wanted)) {
            found.add(stem);
          }
        });
    if (found.size() == 1 || found.contains(wanted)) {
      return found.size() == 1 ? found.get(0) : wanted;
    }
    throw source.refusal(
        0,
        "%s names %s of the members %s"
            .formatted(
                Lines.quote(wanted),
                found.isEmpty() ? "none" : "several",
                Lines.quote(String.join(", ", found.isEmpty() ? members.keySet() : found))));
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

  private record Member(String path, Source source) {
    boolean isAnyData() {
      return ANY_DATA.matcher(path).matches();
    }

    StoredMatrix header() throws IOException {
      try (Content content = Content.of(source)) {
        return Formats.member(content);
      }
    }
  }

  private static final class TarMember extends Source {
    private final Source source;
    private final int index;

    TarMember(Source archive, String path, int index) {
      super(archive.part(path).name);
      this.source = archive;
      this.index = index;
    }

    @Override
    boolean isMember() {
      return true;
    }

    @Override
    public InputStream open() throws IOException {
      TarArchiveInputStream tar = new TarArchiveInputStream(Content.of(source).bytes);
      try {
        for (int k = 0; k <= index; k++) {
          tar.getNextEntry();
        }
        return tar;
      } catch (IOException | RuntimeException e) {
        tar.close();
        throw unreadable(e);
      }
    }
  }
}
