package org.mlstab.mpi;

import java.util.Arrays;

/** The form of a value in a message. */
interface Codec<V> {
  /** Arrays of counts. */
  Codec<long[]> LONGS =
      new Codec<>() {
        @Override
        public void write(long[] values, Packet out) {
          out.putInt(values.length);
          for (long value : values) {
            out.putLong(value);
          }
        }

        @Override
        public long[] read(Packet in) {
          long[] values = new long[in.getInt()];
          Arrays.setAll(values, k -> in.getLong());
          return values;
        }
      };

  void write(V value, Packet out);

  V read(Packet in);
}
