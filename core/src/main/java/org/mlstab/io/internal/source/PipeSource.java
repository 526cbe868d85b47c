package org.mlstab.io.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Makes a pipe readable many times, by copying what has been read into a nameless temporary file.
 * The copy is made on demand, so that an endless stream of junk is refused at its first line.
 */
final class PipeSource extends Source {
  private final InputStream pipe;
  private final FileChannel copy;
  private long copied;
  private boolean ended;

  PipeSource(String name, InputStream pipe) throws IOException {
    super(name);
    this.pipe = pipe;
    try {
      // The JDK closes the channel, and so frees the space, once this source is unreachable.
      this.copy =
          FileChannel.open(
              Files.createTempFile("mlstab", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      pipe.close();
      throw noRoom(e);
    }
  }

  @Override
  public InputStream open() {
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int at, int length) throws IOException {
        int count = readAt(position, into, at, length);
        position += Math.max(count, 0);
        return count;
      }

      /** Gzip looks for a further member only if bytes seem to be available. */
      @Override
      public int available() {
        return 1;
      }
    };
  }

  private synchronized int readAt(long position, byte[] into, int at, int length)
      throws IOException {
    if (position < copied) {
      return copy.read(ByteBuffer.wrap(into, at, length), position);
    }
    int count = ended ? -1 : pipe.read(into, at, length);
    if (count < 0) {
      ended = true;
      pipe.close();
      return count;
    }
    try {
      for (ByteBuffer fresh = ByteBuffer.wrap(into, at, count); fresh.hasRemaining(); ) {
        copied += copy.write(fresh, copied);
      }
    } catch (IOException e) {
      throw noRoom(e);
    }
    return count;
  }

  private IOException noRoom(IOException cause) {
    return new FileSystemException(
        name, null, "a pipe needs a temporary copy, which failed: " + cause.getMessage());
  }
}
