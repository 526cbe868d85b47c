package org.mlstab.complex.floats;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.FMA;
import static jdk.incubator.vector.VectorOperators.MUL;
import static jdk.incubator.vector.VectorOperators.SUB;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.simd.Simd;
import org.mlstab.kernel.slice.Terms;

/** The slice kernels on four floats. See {@link Simd} for why they call {@code lanewise}. */
public final class SimdSliceKernels extends ComplexFloatSliceKernels {
  private static final VectorSpecies<Float> S = FloatVector.SPECIES_128;
  private static final Class<? extends FloatVector> TYPE = FloatVector.zero(S).getClass();

  @Override
  protected int columns(Terms terms, float[] v, FloatParts x, FloatParts y, int from, int stop) {
    int[] end = terms.end;
    int[] index = terms.index;
    int t = terms.first[from];
    float[] re = x.re;
    float[] im = x.im;
    int s = from;
    for (int step = from < stop ? 1 : -1; s != stop && end[s] >= 0; s += step) {
      FloatVector reRe = FloatVector.zero(S);
      FloatVector imIm = FloatVector.zero(S);
      FloatVector reIm = FloatVector.zero(S);
      FloatVector imRe = FloatVector.zero(S);
      // Adding two terms at once shortens the chain through the sums.
      for (int last = end[s]; t < last; t += 2) {
        FloatVector xRe = broadcast(S, re[index[t]]);
        FloatVector xIm = broadcast(S, im[index[t]]);
        FloatVector aRe = fromArray(S, v, 8 * t);
        FloatVector aIm = fromArray(S, v, 8 * t + 4);
        FloatVector zRe = broadcast(S, re[index[t + 1]]);
        FloatVector zIm = broadcast(S, im[index[t + 1]]);
        FloatVector bRe = fromArray(S, v, 8 * t + 8);
        FloatVector bIm = fromArray(S, v, 8 * t + 12);
        reRe = reRe.lanewise(ADD, bRe.lanewise(FMA, zRe, aRe.lanewise(MUL, xRe)));
        imIm = imIm.lanewise(ADD, bIm.lanewise(FMA, zIm, aIm.lanewise(MUL, xIm)));
        reIm = reIm.lanewise(ADD, bRe.lanewise(FMA, zIm, aRe.lanewise(MUL, xIm)));
        imRe = imRe.lanewise(ADD, bIm.lanewise(FMA, zRe, aIm.lanewise(MUL, xRe)));
      }
      TYPE.cast(reRe.lanewise(SUB, imIm)).intoArray(y.re, 4 * s);
      TYPE.cast(reIm.lanewise(ADD, imRe)).intoArray(y.im, 4 * s);
    }
    return s;
  }

  @Override
  protected int diagonals(
      int[] plan, float[] v, FloatParts x, FloatParts y, int row, int from, int stop) {
    float[] re = x.re;
    float[] im = x.im;
    int s = from;
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      FloatVector reRe = FloatVector.zero(S);
      FloatVector imIm = FloatVector.zero(S);
      FloatVector mixed = FloatVector.zero(S);
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2];
          t < last;
          t++, q += 8) {
        FloatVector xRe = fromArray(S, re, i + plan[t]);
        FloatVector xIm = fromArray(S, im, i + plan[t]);
        FloatVector aRe = fromArray(S, v, q);
        FloatVector aIm = fromArray(S, v, q + 4);
        reRe = aRe.lanewise(FMA, xRe, reRe);
        imIm = aIm.lanewise(FMA, xIm, imIm);
        mixed = aIm.lanewise(FMA, xRe, aRe.lanewise(FMA, xIm, mixed));
      }
      TYPE.cast(reRe.lanewise(SUB, imIm)).intoArray(y.re, i);
      TYPE.cast(mixed).intoArray(y.im, i);
    }
    return s;
  }

  @Override
  protected int forwardDiagonals(int[] plan, float[] v, FloatParts x, int row, int from, int stop) {
    float[] re = x.re;
    float[] im = x.im;
    int s = from;
    NearestDiagonal nearest = new NearestDiagonal(v, plan[3 * from + 2], x, row - 1);
    for (int i = row; s < stop && plan[3 * s] >= 0; s++, i += 4) {
      FloatVector reRe = fromArray(S, re, i);
      FloatVector imIm = FloatVector.zero(S);
      FloatVector mixed = fromArray(S, im, i);
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2] + 8;
          t < last;
          t++, q += 8) {
        FloatVector xRe = fromArray(S, re, i + plan[t]);
        FloatVector xIm = fromArray(S, im, i + plan[t]);
        FloatVector aRe = fromArray(S, v, q);
        FloatVector aIm = fromArray(S, v, q + 4);
        reRe = aRe.lanewise(FMA, xRe, reRe);
        imIm = aIm.lanewise(FMA, xIm, imIm);
        mixed = aIm.lanewise(FMA, xRe, aRe.lanewise(FMA, xIm, mixed));
      }
      TYPE.cast(reRe.lanewise(SUB, imIm)).intoArray(re, i);
      TYPE.cast(mixed).intoArray(im, i);
      nearest.finish(v, plan[3 * s + 2], re, im, i, 1);
    }
    return s;
  }

  @Override
  protected int backwardDiagonals(
      int[] plan, float[] v, FloatParts x, int row, int from, int stop) {
    float[] re = x.re;
    float[] im = x.im;
    int s = from;
    NearestDiagonal nearest = new NearestDiagonal(v, plan[3 * from + 2], x, row + 4);
    for (int i = row; s > stop && plan[3 * s] >= 0; s--, i -= 4) {
      FloatVector bRe = fromArray(S, re, i);
      FloatVector bIm = fromArray(S, im, i);
      FloatVector dRe = fromArray(S, v, plan[3 * s + 2] + 8);
      FloatVector dIm = fromArray(S, v, plan[3 * s + 2] + 12);
      FloatVector reRe = dRe.lanewise(MUL, bRe).lanewise(SUB, dIm.lanewise(MUL, bIm));
      FloatVector imIm = FloatVector.zero(S);
      FloatVector mixed = dRe.lanewise(MUL, bIm).lanewise(ADD, dIm.lanewise(MUL, bRe));
      for (int t = plan[3 * s], last = plan[3 * s + 1], q = plan[3 * s + 2] + 16;
          t < last;
          t++, q += 8) {
        FloatVector xRe = fromArray(S, re, i + plan[t]);
        FloatVector xIm = fromArray(S, im, i + plan[t]);
        FloatVector aRe = fromArray(S, v, q);
        FloatVector aIm = fromArray(S, v, q + 4);
        reRe = aRe.lanewise(FMA, xRe, reRe);
        imIm = aIm.lanewise(FMA, xIm, imIm);
        mixed = aIm.lanewise(FMA, xRe, aRe.lanewise(FMA, xIm, mixed));
      }
      TYPE.cast(reRe.lanewise(SUB, imIm)).intoArray(re, i);
      TYPE.cast(mixed).intoArray(im, i);
      nearest.finish(v, plan[3 * s + 2], re, im, i + 3, -1);
    }
    return s;
  }
}
