package org.mlstab.complex.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.slice.Terms;

/**
 * As {@link SimdSliceKernels}, on 128-bit vectors. Variables that end in 0 hold a slice's first two
 * rows, and those that end in 2 the others.
 */
public final class NarrowSliceKernels extends ComplexSliceKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_128;
  private static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();

  @Override
  protected int columns(Terms terms, double[] v, Parts x, Parts y, int from, int stop) {
    int[] end = terms.end;
    int[] index = terms.index;
    int t = terms.first[from];
    int s = from;
    DoubleVector zero = DoubleVector.zero(S);
    for (int step = from < stop ? 1 : -1; s != stop && end[s] >= 0; s += step) {
      DoubleVector reRe0 = zero;
      DoubleVector imIm0 = zero;
      DoubleVector reIm0 = zero;
      DoubleVector imRe0 = zero;
      DoubleVector reRe2 = zero;
      DoubleVector imIm2 = zero;
      DoubleVector reIm2 = zero;
      DoubleVector imRe2 = zero;
      for (int last = end[s]; t < last; t += 2) {
        DoubleVector xRe = broadcast(S, x.re[index[t]]);
        DoubleVector xIm = broadcast(S, x.im[index[t]]);
        DoubleVector zRe = broadcast(S, x.re[index[t + 1]]);
        DoubleVector zIm = broadcast(S, x.im[index[t + 1]]);
        DoubleVector aRe0 = fromArray(S, v, 8 * t);
        DoubleVector aIm0 = fromArray(S, v, 8 * t + 4);
        DoubleVector bRe0 = fromArray(S, v, 8 * t + 8);
        DoubleVector bIm0 = fromArray(S, v, 8 * t + 12);
        reRe0 = reRe0.add(bRe0.fma(zRe, aRe0.mul(xRe)));
        imIm0 = imIm0.add(bIm0.fma(zIm, aIm0.mul(xIm)));
        reIm0 = reIm0.add(bRe0.fma(zIm, aRe0.mul(xIm)));
        imRe0 = imRe0.add(bIm0.fma(zRe, aIm0.mul(xRe)));
        DoubleVector aRe2 = fromArray(S, v, 8 * t + 2);
        DoubleVector aIm2 = fromArray(S, v, 8 * t + 6);
        DoubleVector bRe2 = fromArray(S, v, 8 * t + 10);
        DoubleVector bIm2 = fromArray(S, v, 8 * t + 14);
        reRe2 = reRe2.add(bRe2.fma(zRe, aRe2.mul(xRe)));
        imIm2 = imIm2.add(bIm2.fma(zIm, aIm2.mul(xIm)));
        reIm2 = reIm2.add(bRe2.fma(zIm, aRe2.mul(xIm)));
        imRe2 = imRe2.add(bIm2.fma(zRe, aIm2.mul(xRe)));
      }
      TYPE.cast(reRe0.sub(imIm0)).intoArray(y.re, 4 * s);
      TYPE.cast(reIm0.add(imRe0)).intoArray(y.im, 4 * s);
      TYPE.cast(reRe2.sub(imIm2)).intoArray(y.re, 4 * s + 2);
      TYPE.cast(reIm2.add(imRe2)).intoArray(y.im, 4 * s + 2);
    }
    return s;
  }

  @Override
  protected int diagonals(int[] plan, double[] v, Parts x, Parts y, int row, int from, int stop) {
    double[] re = x.re;
    double[] im = x.im;
    int s = from;
    DoubleVector zero = DoubleVector.zero(S);
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      DoubleVector reRe0 = zero;
      DoubleVector imIm0 = zero;
      DoubleVector mixed0 = zero;
      DoubleVector reRe2 = zero;
      DoubleVector imIm2 = zero;
      DoubleVector mixed2 = zero;
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2];
          t < last;
          t++, q += 8) {
        int j = i + plan[t];
        DoubleVector xRe0 = fromArray(S, re, j);
        DoubleVector xIm0 = fromArray(S, im, j);
        DoubleVector aRe0 = fromArray(S, v, q);
        DoubleVector aIm0 = fromArray(S, v, q + 4);
        reRe0 = aRe0.fma(xRe0, reRe0);
        imIm0 = aIm0.fma(xIm0, imIm0);
        mixed0 = aIm0.fma(xRe0, aRe0.fma(xIm0, mixed0));
        DoubleVector xRe2 = fromArray(S, re, j + 2);
        DoubleVector xIm2 = fromArray(S, im, j + 2);
        DoubleVector aRe2 = fromArray(S, v, q + 2);
        DoubleVector aIm2 = fromArray(S, v, q + 6);
        reRe2 = aRe2.fma(xRe2, reRe2);
        imIm2 = aIm2.fma(xIm2, imIm2);
        mixed2 = aIm2.fma(xRe2, aRe2.fma(xIm2, mixed2));
      }
      TYPE.cast(reRe0.sub(imIm0)).intoArray(y.re, i);
      TYPE.cast(mixed0).intoArray(y.im, i);
      TYPE.cast(reRe2.sub(imIm2)).intoArray(y.re, i + 2);
      TYPE.cast(mixed2).intoArray(y.im, i + 2);
    }
    return s;
  }

  @Override
  protected int forwardDiagonals(int[] plan, double[] v, Parts x, int row, int from, int stop) {
    NearestDiagonal nearest = new NearestDiagonal(v, plan[3 * from + 2], x, row - 1);
    double[] re = x.re;
    double[] im = x.im;
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      DoubleVector reRe0 = fromArray(S, re, i);
      DoubleVector imIm0 = DoubleVector.zero(S);
      DoubleVector mixed0 = fromArray(S, im, i);
      DoubleVector reRe2 = fromArray(S, re, i + 2);
      DoubleVector imIm2 = DoubleVector.zero(S);
      DoubleVector mixed2 = fromArray(S, im, i + 2);
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2] + 8;
          t < last;
          t++, q += 8) {
        int j = i + plan[t];
        DoubleVector xRe0 = fromArray(S, re, j);
        DoubleVector xIm0 = fromArray(S, im, j);
        DoubleVector aRe0 = fromArray(S, v, q);
        DoubleVector aIm0 = fromArray(S, v, q + 4);
        reRe0 = aRe0.fma(xRe0, reRe0);
        imIm0 = aIm0.fma(xIm0, imIm0);
        mixed0 = aIm0.fma(xRe0, aRe0.fma(xIm0, mixed0));
        DoubleVector xRe2 = fromArray(S, re, j + 2);
        DoubleVector xIm2 = fromArray(S, im, j + 2);
        DoubleVector aRe2 = fromArray(S, v, q + 2);
        DoubleVector aIm2 = fromArray(S, v, q + 6);
        reRe2 = aRe2.fma(xRe2, reRe2);
        imIm2 = aIm2.fma(xIm2, imIm2);
        mixed2 = aIm2.fma(xRe2, aRe2.fma(xIm2, mixed2));
      }
      TYPE.cast(reRe0.sub(imIm0)).intoArray(re, i);
      TYPE.cast(mixed0).intoArray(im, i);
      TYPE.cast(reRe2.sub(imIm2)).intoArray(re, i + 2);
      TYPE.cast(mixed2).intoArray(im, i + 2);
      nearest.finish(v, plan[3 * s + 2], re, im, i, 1);
    }
    return s;
  }

  @Override
  protected int backwardDiagonals(int[] plan, double[] v, Parts x, int row, int from, int stop) {
    NearestDiagonal nearest = new NearestDiagonal(v, plan[3 * from + 2], x, row + 4);
    double[] re = x.re;
    double[] im = x.im;
    int s = from;
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      DoubleVector bRe0 = fromArray(S, re, i);
      DoubleVector bIm0 = fromArray(S, im, i);
      DoubleVector dRe0 = fromArray(S, v, plan[3 * s + 2] + 8);
      DoubleVector dIm0 = fromArray(S, v, plan[3 * s + 2] + 12);
      DoubleVector reRe0 = dRe0.mul(bRe0).sub(dIm0.mul(bIm0));
      DoubleVector imIm0 = DoubleVector.zero(S);
      DoubleVector mixed0 = dRe0.mul(bIm0).add(dIm0.mul(bRe0));
      DoubleVector bRe2 = fromArray(S, re, i + 2);
      DoubleVector bIm2 = fromArray(S, im, i + 2);
      DoubleVector dRe2 = fromArray(S, v, plan[3 * s + 2] + 10);
      DoubleVector dIm2 = fromArray(S, v, plan[3 * s + 2] + 14);
      DoubleVector reRe2 = dRe2.mul(bRe2).sub(dIm2.mul(bIm2));
      DoubleVector imIm2 = DoubleVector.zero(S);
      DoubleVector mixed2 = dRe2.mul(bIm2).add(dIm2.mul(bRe2));
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2] + 16;
          t < last;
          t++, q += 8) {
        int j = i + plan[t];
        DoubleVector xRe0 = fromArray(S, re, j);
        DoubleVector xIm0 = fromArray(S, im, j);
        DoubleVector aRe0 = fromArray(S, v, q);
        DoubleVector aIm0 = fromArray(S, v, q + 4);
        reRe0 = aRe0.fma(xRe0, reRe0);
        imIm0 = aIm0.fma(xIm0, imIm0);
        mixed0 = aIm0.fma(xRe0, aRe0.fma(xIm0, mixed0));
        DoubleVector xRe2 = fromArray(S, re, j + 2);
        DoubleVector xIm2 = fromArray(S, im, j + 2);
        DoubleVector aRe2 = fromArray(S, v, q + 2);
        DoubleVector aIm2 = fromArray(S, v, q + 6);
        reRe2 = aRe2.fma(xRe2, reRe2);
        imIm2 = aIm2.fma(xIm2, imIm2);
        mixed2 = aIm2.fma(xRe2, aRe2.fma(xIm2, mixed2));
      }
      TYPE.cast(reRe0.sub(imIm0)).intoArray(re, i);
      TYPE.cast(mixed0).intoArray(im, i);
      TYPE.cast(reRe2.sub(imIm2)).intoArray(re, i + 2);
      TYPE.cast(mixed2).intoArray(im, i + 2);
      nearest.finish(v, plan[3 * s + 2], re, im, i + 3, -1);
    }
    return s;
  }
}
