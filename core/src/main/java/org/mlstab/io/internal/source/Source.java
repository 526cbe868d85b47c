package org.mlstab.io.internal.source;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mlstab.io.MatrixFormatException;
import org.mlstab.io.internal.Heap;
import org.mlstab.io.internal.Limits;
import org.mlstab.io.internal.text.Integers;
import org.mlstab.io.internal.text.Lines;

/** A file, pipe or archive member whose bytes can be read any number of times. */
public abstract class Source {
  /** What messages call it. */
  public final String name;

  Source(String name) {
    this.name = name;
  }

  public static Source of(Path path) throws IOException {
    String name = path.toString();
    if (Files.isDirectory(path)) {
      throw new FileSystemException(name, null, "is a directory; name the matrix file inside it");
    }
    if (Files.notExists(path)) {
      throw new NoSuchFileException(name, null, "no such file");
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      return new PipeSource(name, openFile(path));
    }
    return new Source(name) {
      @Override
      public InputStream open() throws IOException {
        return openFile(path);
      }

      @Override
      @Nullable File file() {
        return path.getFileSystem().equals(FileSystems.getDefault()) ? path.toFile() : null;
      }
    };
  }

  /** Returns the bytes as stored, from the start. */
  public abstract InputStream open() throws IOException;

  /** Returns the file that holds just these bytes, if there is one. */
  @Nullable File file() {
    return null;
  }

  /** Returns whether the bytes come out of an archive, which may be inflating them. */
  boolean isMember() {
    return false;
  }

  /** Returns the same bytes, under the name of something inside them. */
  public final Source part(String label) {
    Source whole = this;
    return new Source(name + " (" + Lines.printable(label) + ")") {
      @Override
      public InputStream open() throws IOException {
        return whole.open();
      }
    };
  }

  /** Checks a declared count against its limit. */
  public final int count(long value, int limit, String what) throws MatrixFormatException {
    return count(value, limit, what, 0);
  }

  public final int count(long value, int limit, String what, long line)
      throws MatrixFormatException {
    if (value < 0) {
      throw refusal(line, "the number of " + what + " is negative: " + value);
    }
    if (value > limit) {
      throw refusal(
          line, Integers.show(value) + " " + what + " are more than the limit of " + limit);
    }
    return (int) value;
  }

  public final void checkMembers(int count) throws MatrixFormatException {
    if (count > Limits.MEMBERS) {
      throw refusal(0, "the file has more than " + Limits.MEMBERS + " members");
    }
  }

  /** Refuses a file that needs at least so many bytes of heap; 0 if that is not known. */
  public final MatrixFormatException tooBig(long bytes) {
    return refusal(0, "reading this file " + Heap.advice(bytes));
  }

  public final MatrixFormatException needsLibrary(String what, String artifact, String module) {
    return refusal(
        0,
        "reading %s needs the optional library %s; add it to your dependencies, and on the module path also pass --add-modules %s"
            .formatted(what, artifact, module));
  }

  public final MatrixFormatException damaged(Throwable cause) {
    String detail =
        cause.getMessage() == null ? "" : " (" + Lines.printable(cause.getMessage()) + ")";
    MatrixFormatException refusal =
        refusal(
            0,
            cause instanceof EOFException
                ? "the data ends early: the file is truncated; fetch it again"
                : "the file is damaged or truncated" + detail);
    refusal.initCause(cause);
    return refusal;
  }

  public final MatrixFormatException refusal(long line, String reason) {
    return new MatrixFormatException(name, line, reason);
  }

  /** Explains a failure of the stream, which mostly comes from a decompressor. */
  public final IOException unreadable(Exception cause) {
    if (cause instanceof MatrixFormatException || cause instanceof FileSystemException) {
      return (IOException) cause;
    }
    return damaged(cause);
  }

  private static InputStream openFile(Path path) throws IOException {
    try {
      return Files.newInputStream(path);
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(path.toString(), null, "no permission to read it");
    }
  }
}
