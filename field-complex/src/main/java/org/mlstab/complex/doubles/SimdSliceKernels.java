package org.mlstab.complex.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.slice.PackedValues;

/**
 * The slice kernels on the Vector API. None takes or returns a vector, since the JIT boxes any
 * vector that crosses a call it did not inline.
 */
public final class SimdSliceKernels extends SliceKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_256;

  @Override
  boolean suitsMachine() {
    return DoubleVector.SPECIES_PREFERRED.length() >= S.length();
  }

  @Override
  int columns(
      int[] row, PackedValues a, int header, Parts b, Parts x, Parts y, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    int step = from < stop ? 1 : -1;
    int s = from;
    for (; s != stop && first[s] >= 0; s += step) {
      int i = row[s];
      int q = a.start[s];
      DoubleVector reRe = DoubleVector.zero(S);
      DoubleVector imIm = DoubleVector.zero(S);
      DoubleVector reIm = DoubleVector.zero(S);
      DoubleVector imRe = DoubleVector.zero(S);
      for (int k = 0; k < header; k++) {
        DoubleVector bRe = broadcast(S, b.re[i + k]);
        DoubleVector bIm = broadcast(S, b.im[i + k]);
        DoubleVector re = fromArray(S, v, q + 8 * k);
        DoubleVector im = fromArray(S, v, q + 8 * k + 4);
        reRe = re.fma(bRe, reRe);
        imIm = im.fma(bIm, imIm);
        reIm = re.fma(bIm, reIm);
        imRe = im.fma(bRe, imRe);
      }
      int base = q + 8 * (header - first[s]);
      for (int t = first[s], last = end[s]; t < last; t++) {
        DoubleVector xRe = broadcast(S, x.re[index[t]]);
        DoubleVector xIm = broadcast(S, x.im[index[t]]);
        DoubleVector re = fromArray(S, v, base + 8 * t);
        DoubleVector im = fromArray(S, v, base + 8 * t + 4);
        reRe = re.fma(xRe, reRe);
        imIm = im.fma(xIm, imIm);
        reIm = re.fma(xIm, reIm);
        imRe = im.fma(xRe, imRe);
      }
      reRe.sub(imIm).intoArray(y.re, i);
      reIm.add(imRe).intoArray(y.im, i);
    }
    return s;
  }

  @Override
  int diagonals(int[] row, PackedValues a, Parts x, Parts y, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    int s = from;
    for (; s < stop && first[s] >= 0; s++) {
      int i = row[s];
      int base = a.start[s] - 8 * first[s];
      DoubleVector reRe = DoubleVector.zero(S);
      DoubleVector imIm = DoubleVector.zero(S);
      DoubleVector mixed = DoubleVector.zero(S);
      for (int t = first[s], last = end[s]; t < last; t++) {
        DoubleVector xRe = fromArray(S, x.re, i + index[t]);
        DoubleVector xIm = fromArray(S, x.im, i + index[t]);
        DoubleVector re = fromArray(S, v, base + 8 * t);
        DoubleVector im = fromArray(S, v, base + 8 * t + 4);
        reRe = re.fma(xRe, reRe);
        imIm = im.fma(xIm, imIm);
        mixed = im.fma(xRe, re.fma(xIm, mixed));
      }
      reRe.sub(imIm).intoArray(y.re, i);
      mixed.intoArray(y.im, i);
    }
    return s;
  }

  @Override
  int substituteDiagonals(int[] row, PackedValues a, Parts b, Parts x, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    boolean forward = from < stop;
    int step = forward ? 1 : -1;
    int s = from;
    for (; s != stop && first[s] >= 0; s += step) {
      int i = row[s];
      int q = a.start[s] + 8;
      DoubleVector reRe = fromArray(S, b.re, i);
      DoubleVector imIm = DoubleVector.zero(S);
      DoubleVector mixed = fromArray(S, b.im, i);
      if (!forward) {
        DoubleVector re = fromArray(S, v, q);
        DoubleVector im = fromArray(S, v, q + 4);
        DoubleVector scaledRe = re.mul(reRe).sub(im.mul(mixed));
        mixed = re.mul(mixed).add(im.mul(reRe));
        reRe = scaledRe;
        q += 8;
      }
      int base = q - 8 * first[s];
      for (int t = first[s], last = end[s]; t < last; t++) {
        DoubleVector xRe = fromArray(S, x.re, i + index[t]);
        DoubleVector xIm = fromArray(S, x.im, i + index[t]);
        DoubleVector re = fromArray(S, v, base + 8 * t);
        DoubleVector im = fromArray(S, v, base + 8 * t + 4);
        reRe = re.fma(xRe, reRe);
        imIm = im.fma(xIm, imIm);
        mixed = im.fma(xRe, re.fma(xIm, mixed));
      }
      reRe.sub(imIm).intoArray(x.re, i);
      mixed.intoArray(x.im, i);
      finish(v, a.start[s], x.re, x.im, forward ? i : i + 3, step);
    }
    return s;
  }
}
