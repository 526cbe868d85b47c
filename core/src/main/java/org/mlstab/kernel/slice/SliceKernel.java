package org.mlstab.kernel.slice;

/** Work on a range of slices, part of it in vector form and part in compressed rows. */
public interface SliceKernel {
  /**
   * Works on the slices from {@code from} towards {@code stop}, which is excluded, and returns the
   * first that it left undone: {@code stop}, or one that stays in compressed rows.
   */
  int slices(int from, int stop);

  /** Works on the compressed rows, from inclusive to exclusive. */
  void rows(int from, int to);

  /** Works on all slices from inclusive to exclusive, upwards or downwards. */
  default void cover(Slices slices, int from, int to, boolean upwards) {
    if (slices.form == Form.ROWS) {
      rows(slices.row[from], slices.row[to]);
      return;
    }
    int stop = upwards ? to : from - 1;
    int s = slices(upwards ? from : to - 1, stop);
    while (s != stop) {
      rows(slices.row[s], slices.row[s + 1]);
      s = slices(upwards ? s + 1 : s - 1, stop);
    }
  }
}
