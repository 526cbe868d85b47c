package org.mlstab.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file, pipe or archive member whose bytes can be read any number of times. */
abstract class Source {
  /** What messages call it. */
  final String name;

  Source(String name) {
    this.name = name;
  }

  static Source of(Path path) throws IOException {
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
      InputStream open() throws IOException {
        return openFile(path);
      }
    };
  }

  /** Returns the bytes as stored, from the start. */
  abstract InputStream open() throws IOException;

  final MatrixFormatException refusal(long line, String reason) {
    return new MatrixFormatException(name, line, reason);
  }

  /** Explains a failure of the stream, which mostly comes from a decompressor. */
  final IOException unreadable(long line, Exception cause) {
    if (cause instanceof MatrixFormatException || cause instanceof FileSystemException) {
      return (IOException) cause;
    }
    MatrixFormatException refusal =
        refusal(
            line,
            cause instanceof EOFException
                ? "the compressed data ends early: the file is truncated; fetch it again"
                : "the file is damaged or truncated (" + cause.getMessage() + ")");
    refusal.initCause(cause);
    return refusal;
  }

  private static InputStream openFile(Path path) throws IOException {
    try {
      return Files.newInputStream(path);
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(path.toString(), null, "no permission to read it");
    }
  }
}
