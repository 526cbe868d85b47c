package org.mlstab.complex.doubles;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.mlstab.kernel.slice.Form;
import org.mlstab.kernel.slice.PackedValues;
import org.mlstab.kernel.slice.Slices;

/**
 * The slice kernels. Each is one small method that takes and returns no vector, since the JIT boxes
 * any vector that crosses a call it did not inline. The four real products of a complex one have an
 * accumulator each.
 */
public final class SimdSliceKernels implements SliceKernels {
  private static final VectorSpecies<Double> S = DoubleVector.SPECIES_256;

  @Override
  public boolean isAccelerated() {
    return DoubleVector.SPECIES_PREFERRED.length() >= S.length();
  }

  @Override
  public int multiply(Slices slices, PackedValues a, Parts x, Parts y, int from, int stop) {
    return slices.form == Form.COLUMNS
        ? sumColumns(slices.row, a, 0, x, x, y, from, stop)
        : multiplyDiagonals(slices.row, a, x, y, from, stop);
  }

  @Override
  public int substitute(
      Slices slices, PackedValues triangle, Parts b, Parts x, int from, int stop) {
    if (slices.form == Form.COLUMNS) {
      return sumColumns(slices.row, triangle, Slices.LANES, b, x, x, from, stop);
    }
    return substituteDiagonals(
        slices.row, triangle, slices.triangles().nearDiagonals, b, x, from, stop);
  }

  /** Sets y to the header's terms times the slice's own entries of b, plus the others times x. */
  private static int sumColumns(
      int[] row, PackedValues a, int header, Parts b, Parts x, Parts y, int from, int stop) {
    int[] first = a.terms.first;
    int[] index = a.terms.index;
    double[] v = a.values();
    int step = from < stop ? 1 : -1;
    int s = from;
    for (; s != stop && first[s] >= 0; s += step) {
      int i = row[s];
      int q = a.start[s];
      int shift = first[s] - header;
      DoubleVector reRe = DoubleVector.zero(S);
      DoubleVector imIm = DoubleVector.zero(S);
      DoubleVector reIm = DoubleVector.zero(S);
      DoubleVector imRe = DoubleVector.zero(S);
      for (int k = 0, count = header + a.terms.count(s); k < count; k++) {
        DoubleVector xRe = broadcast(S, k < header ? b.re[i + k] : x.re[index[shift + k]]);
        DoubleVector xIm = broadcast(S, k < header ? b.im[i + k] : x.im[index[shift + k]]);
        DoubleVector re = fromArray(S, v, q + 8 * k);
        DoubleVector im = fromArray(S, v, q + 8 * k + 4);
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

  private static int multiplyDiagonals(
      int[] row, PackedValues a, Parts x, Parts y, int from, int stop) {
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
      DoubleVector reIm = DoubleVector.zero(S);
      DoubleVector imRe = DoubleVector.zero(S);
      for (int t = first[s], last = end[s]; t < last; t++) {
        DoubleVector xRe = fromArray(S, x.re, i + index[t]);
        DoubleVector xIm = fromArray(S, x.im, i + index[t]);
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

  private static int substituteDiagonals(
      int[] row, PackedValues a, int near, Parts b, Parts x, int from, int stop) {
    int[] first = a.terms.first;
    int[] end = a.terms.end;
    int[] index = a.terms.index;
    double[] v = a.values();
    boolean forward = from < stop;
    int step = forward ? 1 : -1;
    int s = from;
    for (; s != stop && first[s] >= 0; s += step) {
      int i = row[s];
      int q = a.start[s] + 8 * near;
      DoubleVector sumRe = fromArray(S, b.re, i);
      DoubleVector sumIm = fromArray(S, b.im, i);
      if (!forward) {
        DoubleVector re = fromArray(S, v, q);
        DoubleVector im = fromArray(S, v, q + 4);
        DoubleVector scaledRe = re.mul(sumRe).sub(im.mul(sumIm));
        sumIm = re.fma(sumIm, im.mul(sumRe));
        sumRe = scaledRe;
        q += 8;
      }
      int base = q - 8 * first[s];
      for (int t = first[s], last = end[s]; t < last; t++) {
        DoubleVector xRe = fromArray(S, x.re, i + index[t]);
        DoubleVector xIm = fromArray(S, x.im, i + index[t]);
        DoubleVector re = fromArray(S, v, base + 8 * t);
        DoubleVector im = fromArray(S, v, base + 8 * t + 4);
        sumRe = re.fma(xRe, sumRe).sub(im.mul(xIm));
        sumIm = im.fma(xRe, re.fma(xIm, sumIm));
      }
      sumRe.intoArray(x.re, i);
      sumIm.intoArray(x.im, i);
      if (near == 1) {
        NearDiagonals.one(v, a.start[s], x, forward ? i : i + 3, step);
      } else {
        NearDiagonals.three(v, a.start[s], x, forward ? i : i + 3, step);
      }
    }
    return s;
  }
}
