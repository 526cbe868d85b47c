package org.mlstab.graph;

import java.util.Arrays;

/** Integers that leave in order of their keys. An item may be queued more than once. */
public final class MinHeap {
  private double[] keys = new double[1];
  private int[] items = new int[1];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  public void clear() {
    size = 0;
  }

  public double smallestKey() {
    return keys[0];
  }

  public void push(int item, double key) {
    if (size == items.length) {
      keys = Arrays.copyOf(keys, 2 * size);
      items = Arrays.copyOf(items, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && key < keys[(hole - 1) / 2]) {
      hole = fill(hole, (hole - 1) / 2);
    }
    keys[hole] = key;
    items[hole] = item;
  }

  public int pop() {
    int smallest = items[0];
    size--;
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      // Position `size` still holds the entry being placed, so reading it is harmless.
      child += keys[child + 1] < keys[child] ? 1 : 0;
      if (keys[size] <= keys[child]) {
        break;
      }
      hole = fill(hole, child);
    }
    fill(hole, size);
    return smallest;
  }

  /** Moves an entry into the hole, and returns the new hole. */
  private int fill(int hole, int from) {
    keys[hole] = keys[from];
    items[hole] = items[from];
    return from;
  }
}
