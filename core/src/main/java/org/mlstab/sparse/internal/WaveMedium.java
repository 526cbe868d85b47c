package org.mlstab.sparse.internal;

/** A Gaussian lens inside an absorbing layer, as the wave problems share it. */
final class WaveMedium {
  private final int side;
  private final int layer;
  private final double contrast;
  private final double khSquared;

  WaveMedium(int side, int layer, double contrast, String pointsPerWavelength) {
    this.side = side;
    this.layer = layer;
    this.contrast = contrast;
    double kh = 2 * Math.PI / DecimalParameters.positive("ppw", pointsPerWavelength);
    khSquared = kh * kh;
  }

  /** Returns 1/(s(p)·s(q)), the factor of two differences at these positions. */
  Parts differences(double p, double q) {
    return stretch(p).times(stretch(q)).reciprocal();
  }

  /** Returns −kh²·ε/contrast, so that the shortest wavelength is at the middle of the lens. */
  Parts mass(int[] point) {
    double radiusSquared = 0;
    for (int coordinate : point) {
      double offset = (coordinate + 0.5) / side - 0.5;
      radiusSquared += offset * offset;
    }
    double permittivity = 1 + (contrast - 1) * StrictMath.exp(-radiusSquared / 0.02);
    return new Parts(-khSquared * permittivity / contrast, 0);
  }

  /** Returns s = 1 + 3i·d², where d is the share of the layer that lies before this position. */
  private Parts stretch(double position) {
    double depth = Math.max(0, Math.max(layer - position, position - (side - 1 - layer))) / layer;
    return new Parts(1, 3 * depth * depth);
  }
}
