package org.mlstab.complex.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.slice.Terms;

/**
 * The slice kernels on the Vector API. None takes or returns a vector, since the JIT boxes any
 * vector that crosses a call it did not inline. The usual counts of terms in a stencil have cases
 * of their own, which the JIT unrolls: so short a loop of unknown length takes twice as long.
 */
public final class SimdSliceKernels extends ComplexSliceKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_256;
  private static final Class<? extends DoubleVector> TYPE = DoubleVector.zero(S).getClass();

  @Override
  protected int columns(Terms terms, double[] v, Parts x, Parts y, int from, int stop) {
    int[] end = terms.end;
    int[] index = terms.index;
    int t = terms.first[from];
    double[] re = x.re;
    double[] im = x.im;
    int s = from;
    for (int step = from < stop ? 1 : -1; s != stop && end[s] >= 0; s += step) {
      DoubleVector reRe = DoubleVector.zero(S);
      DoubleVector imIm = DoubleVector.zero(S);
      DoubleVector reIm = DoubleVector.zero(S);
      DoubleVector imRe = DoubleVector.zero(S);
      // Adding two terms at once shortens the chain through the sums.
      for (int last = end[s]; t < last; t += 2) {
        DoubleVector xRe = broadcast(S, re[index[t]]);
        DoubleVector xIm = broadcast(S, im[index[t]]);
        DoubleVector aRe = fromArray(S, v, 8 * t);
        DoubleVector aIm = fromArray(S, v, 8 * t + 4);
        DoubleVector zRe = broadcast(S, re[index[t + 1]]);
        DoubleVector zIm = broadcast(S, im[index[t + 1]]);
        DoubleVector bRe = fromArray(S, v, 8 * t + 8);
        DoubleVector bIm = fromArray(S, v, 8 * t + 12);
        reRe = reRe.add(bRe.fma(zRe, aRe.mul(xRe)));
        imIm = imIm.add(bIm.fma(zIm, aIm.mul(xIm)));
        reIm = reIm.add(bRe.fma(zIm, aRe.mul(xIm)));
        imRe = imRe.add(bIm.fma(zRe, aIm.mul(xRe)));
      }
      TYPE.cast(reRe.sub(imIm)).intoArray(y.re, 4 * s);
      TYPE.cast(reIm.add(imRe)).intoArray(y.im, 4 * s);
    }
    return s;
  }

  @Override
  protected int diagonals(int[] plan, double[] v, Parts x, Parts y, int row, int from, int stop) {
    double[] re = x.re;
    double[] im = x.im;
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      DoubleVector reRe = DoubleVector.zero(S);
      DoubleVector imIm = DoubleVector.zero(S);
      DoubleVector mixed = DoubleVector.zero(S);
      int t = plan[3 * s];
      int last = plan[3 * s + 1];
      int q = plan[3 * s + 2];
      if (last - t == 5) {
        for (int k = 0; k < 5; k++) {
          DoubleVector xRe = fromArray(S, re, i + plan[t + k]);
          DoubleVector xIm = fromArray(S, im, i + plan[t + k]);
          DoubleVector aRe = fromArray(S, v, q + 8 * k);
          DoubleVector aIm = fromArray(S, v, q + 8 * k + 4);
          reRe = aRe.fma(xRe, reRe);
          imIm = aIm.fma(xIm, imIm);
          mixed = aIm.fma(xRe, aRe.fma(xIm, mixed));
        }
      } else if (last - t == 7) {
        for (int k = 0; k < 7; k++) {
          DoubleVector xRe = fromArray(S, re, i + plan[t + k]);
          DoubleVector xIm = fromArray(S, im, i + plan[t + k]);
          DoubleVector aRe = fromArray(S, v, q + 8 * k);
          DoubleVector aIm = fromArray(S, v, q + 8 * k + 4);
          reRe = aRe.fma(xRe, reRe);
          imIm = aIm.fma(xIm, imIm);
          mixed = aIm.fma(xRe, aRe.fma(xIm, mixed));
        }
      } else {
        for (; t < last; t++, q += 8) {
          DoubleVector xRe = fromArray(S, re, i + plan[t]);
          DoubleVector xIm = fromArray(S, im, i + plan[t]);
          DoubleVector aRe = fromArray(S, v, q);
          DoubleVector aIm = fromArray(S, v, q + 4);
          reRe = aRe.fma(xRe, reRe);
          imIm = aIm.fma(xIm, imIm);
          mixed = aIm.fma(xRe, aRe.fma(xIm, mixed));
        }
      }
      TYPE.cast(reRe.sub(imIm)).intoArray(y.re, i);
      TYPE.cast(mixed).intoArray(y.im, i);
    }
    return s;
  }

  @Override
  protected int forwardDiagonals(int[] plan, double[] v, Parts x, int row, int from, int stop) {
    double[] re = x.re;
    double[] im = x.im;
    int s = from;
    NearestDiagonal nearest = new NearestDiagonal(v, plan[3 * from + 2], x, row - 1);
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      DoubleVector reRe = fromArray(S, re, i);
      DoubleVector imIm = DoubleVector.zero(S);
      DoubleVector mixed = fromArray(S, im, i);
      int t = plan[3 * s];
      int last = plan[3 * s + 1];
      int q = plan[3 * s + 2] + 8;
      if (last - t == 1) {
        DoubleVector xRe = fromArray(S, re, i + plan[t]);
        DoubleVector xIm = fromArray(S, im, i + plan[t]);
        DoubleVector aRe = fromArray(S, v, q);
        DoubleVector aIm = fromArray(S, v, q + 4);
        reRe = aRe.fma(xRe, reRe);
        imIm = aIm.fma(xIm, imIm);
        mixed = aIm.fma(xRe, aRe.fma(xIm, mixed));
      } else {
        for (; t < last; t++, q += 8) {
          DoubleVector xRe = fromArray(S, re, i + plan[t]);
          DoubleVector xIm = fromArray(S, im, i + plan[t]);
          DoubleVector aRe = fromArray(S, v, q);
          DoubleVector aIm = fromArray(S, v, q + 4);
          reRe = aRe.fma(xRe, reRe);
          imIm = aIm.fma(xIm, imIm);
          mixed = aIm.fma(xRe, aRe.fma(xIm, mixed));
        }
      }
      TYPE.cast(reRe.sub(imIm)).intoArray(re, i);
      TYPE.cast(mixed).intoArray(im, i);
      nearest.finish(v, plan[3 * s + 2], re, im, i, 1);
    }
    return s;
  }

  @Override
  protected int backwardDiagonals(int[] plan, double[] v, Parts x, int row, int from, int stop) {
    double[] re = x.re;
    double[] im = x.im;
    int s = from;
    NearestDiagonal nearest = new NearestDiagonal(v, plan[3 * from + 2], x, row + 4);
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      DoubleVector bRe = fromArray(S, re, i);
      DoubleVector bIm = fromArray(S, im, i);
      DoubleVector dRe = fromArray(S, v, plan[3 * s + 2] + 8);
      DoubleVector dIm = fromArray(S, v, plan[3 * s + 2] + 12);
      DoubleVector reRe = dRe.mul(bRe).sub(dIm.mul(bIm));
      DoubleVector imIm = DoubleVector.zero(S);
      DoubleVector mixed = dRe.mul(bIm).add(dIm.mul(bRe));
      int t = plan[3 * s];
      int last = plan[3 * s + 1];
      int q = plan[3 * s + 2] + 16;
      if (last - t == 1) {
        DoubleVector xRe = fromArray(S, re, i + plan[t]);
        DoubleVector xIm = fromArray(S, im, i + plan[t]);
        DoubleVector aRe = fromArray(S, v, q);
        DoubleVector aIm = fromArray(S, v, q + 4);
        reRe = aRe.fma(xRe, reRe);
        imIm = aIm.fma(xIm, imIm);
        mixed = aIm.fma(xRe, aRe.fma(xIm, mixed));
      } else {
        for (; t < last; t++, q += 8) {
          DoubleVector xRe = fromArray(S, re, i + plan[t]);
          DoubleVector xIm = fromArray(S, im, i + plan[t]);
          DoubleVector aRe = fromArray(S, v, q);
          DoubleVector aIm = fromArray(S, v, q + 4);
          reRe = aRe.fma(xRe, reRe);
          imIm = aIm.fma(xIm, imIm);
          mixed = aIm.fma(xRe, aRe.fma(xIm, mixed));
        }
      }
      TYPE.cast(reRe.sub(imIm)).intoArray(re, i);
      TYPE.cast(mixed).intoArray(im, i);
      nearest.finish(v, plan[3 * s + 2], re, im, i + 3, -1);
    }
    return s;
  }
}
