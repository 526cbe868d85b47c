package org.mlstab.mpi;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A growing buffer outside the heap, where MPI may read and write while Java runs on. */
final class Packet {
  private static final int FIRST_CAPACITY = 256;

  private ByteBuffer bytes = allocate(FIRST_CAPACITY);
  private long address = addressOf(bytes);

  /** Returns the buffer, which is valid until the packet next grows. */
  ByteBuffer bytes() {
    return bytes;
  }

  long address() {
    return address;
  }

  /** Returns how many bytes have been written or read. */
  int length() {
    return bytes.position();
  }

  /** Goes back to the start, to read or write from there. */
  Packet rewind() {
    bytes.clear();
    return this;
  }

  /** Returns the buffer, with room for this many more bytes. */
  ByteBuffer room(int more) {
    if (bytes.remaining() < more) {
      int needed = Math.addExact(bytes.position(), more);
      bytes = allocate(Math.max(needed, 2 * bytes.capacity())).put(bytes.flip());
      address = addressOf(bytes);
    }
    return bytes;
  }

  Packet putLong(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  Packet putInt(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  Packet putDouble(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  Packet putText(String text) {
    byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
    putInt(encoded.length).room(encoded.length).put(encoded);
    return this;
  }

  long getLong() {
    return bytes.getLong();
  }

  int getInt() {
    return bytes.getInt();
  }

  double getDouble() {
    return bytes.getDouble();
  }

  String getText() {
    byte[] encoded = new byte[getInt()];
    bytes.get(encoded);
    return new String(encoded, StandardCharsets.UTF_8);
  }

  private static ByteBuffer allocate(int capacity) {
    return ByteBuffer.allocateDirect(capacity).order(ByteOrder.nativeOrder());
  }

  private static long addressOf(ByteBuffer buffer) {
    return Pointer.nativeValue(Native.getDirectBufferPointer(buffer));
  }
}
