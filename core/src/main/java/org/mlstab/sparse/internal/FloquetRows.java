package org.mlstab.sparse.internal;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.mlstab.algebra.Field;

/**
 * A diatomic molecule in a laser field: one dense block per photon number, alternately on a bound
 * and a repulsive potential, over a radial grid that is rotated into the complex plane.
 */
public final class FloquetRows extends GeneratedRows {
  private static final int BLOCKS = 14;
  private static final int POINTS = 181;
  private static final double SPACING = 12.0 / POINTS;
  private static final double ANGLE = 0.05;
  private static final double REDUCED_MASS = 918;
  private static final double WELL_DEPTH = 0.1026;
  private static final double WELL_DECAY = 0.72;
  private static final double WELL_POSITION = 2;
  private static final double PHOTON_ENERGY = 0.138;
  private static final double COUPLING = 0.025;

  @Override
  public int order() {
    return BLOCKS * POINTS;
  }

  @Override
  public boolean isComplex() {
    return true;
  }

  @Override
  long entries(int from, int to) {
    return entriesBefore(to) - entriesBefore(from);
  }

  private long entriesBefore(int row) {
    return (long) row * POINTS + Math.max(0, row - POINTS) + Math.min(row, order() - POINTS);
  }

  @Override
  <T> IntConsumer rowWriter(Field<T> field, Sink<T> sink) {
    List<T> kinetic = IntStream.range(0, POINTS).mapToObj(d -> kinetic(d).in(field)).toList();
    return row -> {
      int block = row / POINTS;
      int p = row % POINTS;
      T coupling = Parts.polar(COUPLING * distance(p), ANGLE).in(field);
      if (block > 0) {
        sink.add(row - POINTS, coupling);
      }
      for (int q = 0; q < POINTS; q++) {
        sink.add(row - p + q, q == p ? diagonal(block, p).in(field) : kinetic.get(Math.abs(p - q)));
      }
      if (block < BLOCKS - 1) {
        sink.add(row + POINTS, coupling);
      }
    };
  }

  private static double distance(int point) {
    return 1 + SPACING * point;
  }

  /** Returns the sinc-basis kinetic energy between points that are this far apart. */
  private static Parts kinetic(int apart) {
    double weight =
        apart == 0 ? Math.PI * Math.PI / 3 : (apart % 2 == 0 ? 2.0 : -2.0) / (apart * apart);
    return Parts.polar(weight / (2 * REDUCED_MASS * SPACING * SPACING), -2 * ANGLE);
  }

  private static Parts diagonal(int block, int point) {
    // V = depth·(e² + c·e), with e = exp(−decay·(R − position))
    Parts radius = Parts.polar(distance(point), ANGLE);
    double size = StrictMath.exp(-WELL_DECAY * (radius.re() - WELL_POSITION));
    double phase = -WELL_DECAY * radius.im();
    double c = block % 2 == 0 ? -2 : 2.22;
    return kinetic(0)
        .plus(Parts.polar(WELL_DEPTH * size * size, 2 * phase))
        .plus(Parts.polar(WELL_DEPTH * c * size, phase))
        .plus(new Parts(PHOTON_ENERGY * (block - BLOCKS / 2.0), 0));
  }
}
