package org.mlstab.examples;

import org.mlstab.algebra.Field;
import org.mlstab.algebra.Magnitude;
import org.mlstab.algebra.Vector;
import org.mlstab.decimal.BigDecimalField;
import org.mlstab.real.BinaryFloatField;
import org.mlstab.real.DoubleDoubleField;
import org.mlstab.real.DoubleField;
import org.mlstab.solve.Solver;
import org.mlstab.sparse.ModelProblems;
import org.mlstab.sparse.SparseMatrix;

/** Repeats one solve in four precisions. Only the field changes. */
public final class FourPrecisions {
  private FourPrecisions() {}

  /** Prints the error in each precision. */
  public static void main(String[] args) {
    report(BinaryFloatField.single());
    report(DoubleField.get());
    report(DoubleDoubleField.get());
    report(BigDecimalField.of(50));
  }

  private static void report(Field<?> field) {
    System.out.println(field.name() + ": relative error " + error(field));
  }

  /** Solves a system whose answer is all ones, nearly as well as the field allows. */
  static <T> Magnitude error(Field<T> field) {
    SparseMatrix<T> a = ModelProblems.convdiff(6, "0.3").matrix(field);
    Vector<T> answer = a.space().ones();
    Magnitude tolerance = field.unitRoundoff().times(100);

    Vector<T> x = Solver.defaults().tolerance(tolerance).solve(a, a.times(answer)).orThrow();

    x.subtractScaled(field.one(), answer);
    return x.norm().dividedBy(answer.norm());
  }
}
