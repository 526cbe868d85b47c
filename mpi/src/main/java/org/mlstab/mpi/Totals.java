package org.mlstab.mpi;

import java.util.ArrayList;
import java.util.List;
import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;

/** The partial inner products and norms that share one reduction. */
record Totals<T>(List<T> sums, List<Magnitude> norms) {
  /** Returns their form in a message. A norm keeps its wide exponent. */
  static <T> Codec<Totals<T>> codec(Codec<T> scalars) {
    return new Codec<>() {
      @Override
      public void write(Totals<T> totals, Packet out) {
        // Negative, so that a rank that expects an array of counts cannot take it for one.
        out.putInt(~totals.sums.size()).putInt(totals.norms.size());
        totals.sums.forEach(sum -> scalars.write(sum, out));
        totals.norms.forEach(norm -> out.putDouble(norm.significand()).putLong(norm.exponent()));
      }

      @Override
      public Totals<T> read(Packet in) {
        int sums = ~in.getInt();
        AllReduce.checkInStep(sums >= 0);
        int norms = in.getInt();
        Totals<T> totals = new Totals<>(new ArrayList<>(sums), new ArrayList<>(norms));
        for (int k = 0; k < sums; k++) {
          totals.sums.add(scalars.read(in));
        }
        for (int k = 0; k < norms; k++) {
          totals.norms.add(Magnitude.of(in.getDouble(), in.getLong()));
        }
        return totals;
      }
    };
  }

  /** Adds another rank's share to these, and returns them. */
  Totals<T> add(Totals<T> other, Field<T> field) {
    AllReduce.checkInStep(sums.size() == other.sums.size() && norms.size() == other.norms.size());
    for (int k = 0; k < sums.size(); k++) {
      sums.set(k, field.add(sums.get(k), other.sums.get(k)));
    }
    for (int k = 0; k < norms.size(); k++) {
      norms.set(k, norms.get(k).hypot(other.norms.get(k)));
    }
    return this;
  }
}
