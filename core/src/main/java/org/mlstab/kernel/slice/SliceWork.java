package org.mlstab.kernel.slice;

/** Work on a range of slices, part of it in vector form and part in compressed rows. */
interface SliceWork {
  /**
   * Works from slice {@code from}, which has terms, towards {@code stop}, which is excluded, and
   * returns the first that it left undone: {@code stop}, or one that stays in compressed rows.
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
    int step = upwards ? 1 : -1;
    int s = upwards ? from : to - 1;
    while (s != stop) {
      if (slices.terms.isPlain(s)) {
        rows(slices.row[s], slices.row[s + 1]);
        s += step;
      } else {
        s = slices(s, stop);
      }
    }
  }
}
