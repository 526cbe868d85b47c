// Unpreconditioned BiCGStab on convdiff(m, peclet) with b = A·1, in Eigen with QD or with MPFR.
// Row i is scaled by 1 + 1/(7i + 70), so that the entries vary and fill every digit.
// Usage: eigen_bicgstab qd|mpfr M PECLET TOLERANCE DIGITS REPEATS
// Prints the fastest solve's seconds, its products with A, and its true relative residual.

// QD uses fused multiply-adds only if told how.
#define QD_FMS(a, b, c) __builtin_fma(a, b, -(c))
#include <qd/dd_real.h>

#include <Eigen/Sparse>
#include <chrono>
#include <cstdio>
#include <string>
#include <unsupported/Eigen/MPRealSupport>
#include <vector>

template <>
struct Eigen::NumTraits<dd_real> : Eigen::GenericNumTraits<dd_real> {
  enum { IsInteger = 0, IsSigned = 1, RequireInitialization = 1, AddCost = 10, MulCost = 10 };
  static dd_real epsilon() { return dd_real::_eps; }
  static int digits10() { return 31; }
};

static double toDouble(const dd_real& value) { return to_double(value); }
static double toDouble(const mpfr::mpreal& value) { return value.toDouble(); }

template <class T>
using Matrix = Eigen::SparseMatrix<T, Eigen::RowMajor>;

template <class T>
static Matrix<T> convdiff(int m, const T& peclet) {
  const int order = m * m * m;
  std::vector<Eigen::Triplet<T>> entries;
  for (int row = 0; row < order; row++) {
    const T scale = T(1) + T(1) / T(7.0 * row + 70);
    entries.emplace_back(row, row, T(6) * scale);
    for (int stride : {1, m, m * m}) {
      const int position = row / stride % m;
      if (position > 0) entries.emplace_back(row, row - stride, (T(-1) - peclet) * scale);
      if (position < m - 1) entries.emplace_back(row, row + stride, (T(-1) + peclet) * scale);
    }
  }
  Matrix<T> a(order, order);
  a.setFromTriplets(entries.begin(), entries.end());
  return a;
}

template <class T>
static void run(int m, const char* peclet, double tolerance, int repeats) {
  using Vector = Eigen::Matrix<T, Eigen::Dynamic, 1>;
  const Matrix<T> a = convdiff(m, T(peclet));
  const Vector b = a * Vector::Constant(a.rows(), T(1));
  Eigen::BiCGSTAB<Matrix<T>, Eigen::IdentityPreconditioner> solver(a);
  solver.setTolerance(T(tolerance));
  Vector x;
  double fastest = HUGE_VAL;
  for (int repeat = 0; repeat < repeats; repeat++) {
    const auto start = std::chrono::steady_clock::now();
    x = solver.solve(b);
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    fastest = std::min(fastest, taken.count());
  }
  const Vector r = b - a * x;
  const long products = 2 * solver.iterations() + 1;  // One more for the first residual.
  std::printf("%.6f %ld %.3e\n", fastest, products,
              std::sqrt(toDouble(r.dot(r)) / toDouble(b.dot(b))));
}

int main(int argc, char** argv) {
  if (argc != 7) {
    std::fprintf(stderr, "usage: %s qd|mpfr M PECLET TOLERANCE DIGITS REPEATS\n", argv[0]);
    return 2;
  }
  mpfr::mpreal::set_default_prec(mpfr::digits2bits(std::stoi(argv[5])));
  const auto solve = std::string(argv[1]) == "qd" ? run<dd_real> : run<mpfr::mpreal>;
  solve(std::stoi(argv[2]), argv[3], std::stod(argv[4]), std::stoi(argv[6]));
  return 0;
}
