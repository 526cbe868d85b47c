package org.mlstab.io;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A destination that has been checked before the work starts, and is written whole or not at all:
 * the bytes go to a temporary file beside it, which then takes its place. A symbolic link is
 * followed, and a replaced file keeps its permissions. A name that ends in {@code .gz} is
 * compressed. A device or pipe, such as {@code /dev/stdout}, is written directly.
 *
 * <p>Immutable and thread-safe; it holds nothing open.
 */
public final class OutputFile {
  private static final int MAX_LINKS = 40;
  private static final int BUFFER = 1 << 16;

  /** Produces the bytes of a file. */
  @FunctionalInterface
  public interface Body {
    /** Writes everything to a buffered stream, which it need not close. */
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path named;
  private final Path target;
  private final boolean direct;

  private OutputFile(Path named, Path target, boolean direct) {
    this.named = named;
    this.target = target;
    this.direct = direct;
  }

  /**
   * Checks that a path can be written, and leaves nothing behind.
   *
   * @param inputs files that must not be replaced, under any name or link
   * @throws IOException with a message for the user, if the path is an input or cannot be written
   */
  public static OutputFile of(Path path, Collection<Path> inputs) throws IOException {
    try {
      Path target = resolve(path);
      BasicFileAttributes existing = attributes(path);
      if (existing != null) {
        checkReplaceable(path, existing, inputs);
      }
      boolean direct = isDescriptor(target) || (existing != null && existing.isOther());
      if (!direct) {
        Files.delete(Files.createFile(temporaryBeside(target)));
      } else if (existing == null) {
        throw new IOException("it is not open");
      }
      return new OutputFile(path, target, direct);
    } catch (IOException e) {
      throw failure(path, e);
    }
  }

  /** Returns whether writing this would replace what the other wrote. */
  public boolean collidesWith(OutputFile other) {
    return !direct && target.equals(other.target);
  }

  /** Returns whether this is the standard output of the process. */
  public boolean isStandardOutput() {
    return isDescriptor(target) && target.endsWith("1");
  }

  /** Writes the file. If the body fails, an earlier file stays as it was. */
  public void write(Body body) throws IOException {
    try {
      if (!direct) {
        replace(body);
      } else if (isStandardOutput() || (isDescriptor(target) && target.endsWith("2"))) {
        // Opened anew, a redirected stream would have its own offset, and be overwritten.
        System.out.flush();
        send(
            body,
            new FileOutputStream(isStandardOutput() ? FileDescriptor.out : FileDescriptor.err));
      } else {
        try (OutputStream out = new FileOutputStream(target.toFile(), true)) {
          send(body, out);
        }
      }
    } catch (IOException e) {
      throw failure(named, e);
    }
  }

  /** Returns the path as it was given. */
  @Override
  public String toString() {
    return named.toString();
  }

  private void replace(Body body) throws IOException {
    Path temporary = Files.createFile(temporaryBeside(target));
    Thread cleanUp =
        new Thread() {
          @Override
          public void run() {
            temporary.toFile().delete();
          }
        };
    setHook(cleanUp, true);
    try {
      try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
        PosixFileAttributeView old =
            Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
        }
        send(body, out);
        out.getFD().sync();
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      setHook(cleanUp, false);
      Files.deleteIfExists(temporary);
    }
  }

  private static void setHook(Thread hook, boolean wanted) {
    try {
      if (wanted) {
        Runtime.getRuntime().addShutdownHook(hook);
      } else {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    } catch (IllegalStateException expected) {
      // The JVM is stopping, and a result may still be saved on the way out.
    }
  }

  /** Runs the body and flushes; the destination stays open even if the body closes its stream. */
  private void send(Body body, OutputStream destination) throws IOException {
    OutputStream shielded =
        new BufferedOutputStream(destination, BUFFER) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    boolean compressed = named.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    try (OutputStream out =
        compressed
            ? new BufferedOutputStream(new GZIPOutputStream(shielded, BUFFER), BUFFER)
            : shielded) {
      body.writeTo(out);
    }
  }

  private static void checkReplaceable(
      Path path, BasicFileAttributes existing, Collection<Path> inputs) throws IOException {
    if (existing.isDirectory()) {
      throw new IOException("it is a directory");
    }
    for (Path input : inputs) {
      if (existing.isRegularFile() && Files.exists(input) && Files.isSameFile(path, input)) {
        throw new IOException("it would replace the input " + input);
      }
    }
    if (!Files.isWritable(path)) {
      throw new IOException("it is read-only");
    }
  }

  private static @Nullable BasicFileAttributes attributes(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class);
    } catch (NoSuchFileException e) {
      return null;
    }
  }

  /** Follows links, also to a file that does not exist yet, but stops at a file descriptor. */
  private static Path resolve(Path path) throws IOException {
    Path current = path.toAbsolutePath();
    for (int links = 0; links < MAX_LINKS; links++) {
      Path folder = current.getParent();
      if (folder == null) {
        return current;
      }
      if (Files.notExists(folder)) {
        throw new IOException("the directory " + folder + " does not exist");
      }
      current = folder.toRealPath().resolve(current.getFileName());
      if (isDescriptor(current) || !Files.isSymbolicLink(current)) {
        return current;
      }
      current = current.resolveSibling(Files.readSymbolicLink(current));
    }
    throw new IOException("its symbolic links form a loop");
  }

  private static boolean isDescriptor(Path resolved) {
    Path folder = resolved.getParent();
    return folder != null
        && folder.endsWith("fd")
        && (folder.startsWith("/proc") || folder.startsWith("/dev/fd"));
  }

  private static Path temporaryBeside(Path target) {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return target.resolveSibling(".mlstab-".concat(unique).concat(".tmp"));
  }

  private static IOException failure(Path path, IOException cause) {
    String reason =
        cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
    if (reason == null) {
      reason =
          cause instanceof AccessDeniedException
              ? "permission denied"
              : "no file can be made there";
    }
    return new IOException("cannot write " + path + ": " + reason, cause);
  }
}
