package org.mlstab.graph;

/** Vertices by the gain of moving them. Among equal gains, the one changed last leaves first. */
final class GainQueue {
  /** A binary heap from position 1. A key is the gain in its high half, and a clock in its low. */
  private final long[] keys;

  private final int[] vertices;

  /** Each vertex's position, or 0. */
  private final int[] position;

  private int size;
  private int clock;

  GainQueue(int capacity) {
    keys = new long[capacity + 2];
    vertices = new int[capacity + 2];
    position = new int[capacity];
  }

  boolean isEmpty() {
    return size == 0;
  }

  boolean contains(int vertex) {
    return position[vertex] != 0;
  }

  void clear() {
    for (; size > 0; size--) {
      position[vertices[size]] = 0;
    }
    clock = 0;
  }

  void add(int vertex, int gain) {
    rise(++size, vertex, key(gain));
  }

  /** Adds to the gain of a vertex in the queue. */
  void change(int vertex, int by) {
    int at = position[vertex];
    long key = key((int) (keys[at] >> Integer.SIZE) + by);
    if (by >= 0) {
      rise(at, vertex, key);
    } else {
      sink(at, vertex, key);
    }
  }

  /** Removes and returns a vertex of greatest gain. */
  int pop() {
    int best = vertices[1];
    size--;
    sink(1, vertices[size + 1], keys[size + 1]);
    position[best] = 0;
    return best;
  }

  private long key(int gain) {
    return (long) gain << Integer.SIZE | Integer.toUnsignedLong(clock++);
  }

  private void rise(int from, int vertex, long key) {
    int hole = from;
    for (; hole > 1 && keys[hole / 2] < key; hole /= 2) {
      put(hole, vertices[hole / 2], keys[hole / 2]);
    }
    put(hole, vertex, key);
  }

  private void sink(int from, int vertex, long key) {
    int hole = from;
    for (int child = 2 * hole; child <= size; child = 2 * hole) {
      child += child < size && keys[child + 1] > keys[child] ? 1 : 0;
      if (keys[child] <= key) {
        break;
      }
      put(hole, vertices[child], keys[child]);
      hole = child;
    }
    put(hole, vertex, key);
  }

  private void put(int at, int vertex, long key) {
    keys[at] = key;
    vertices[at] = vertex;
    position[vertex] = at;
  }
}
