// Sums and products to about 32 digits, as unevaluated sums of two doubles (Dekker, "A
// floating-point technique for extending the available precision", 1971).
#pragma once

#include <cmath>

namespace arccap {

struct DoubleDouble {
  double high = 0;  ///< The number, rounded.
  double low = 0;
};

inline DoubleDouble exactSum(double a, double b) {
  const double sum = a + b;
  const double partOfB = sum - a;
  return {sum, (a - (sum - partOfB)) + (b - partOfB)};
}

inline DoubleDouble exactProduct(double a, double b) { return {a * b, std::fma(a, b, -(a * b))}; }

inline DoubleDouble operator-(DoubleDouble a) { return {-a.high, -a.low}; }

inline DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
  const DoubleDouble sum = exactSum(a.high, b.high);
  return exactSum(sum.high, sum.low + a.low + b.low);
}

inline DoubleDouble operator-(DoubleDouble a, DoubleDouble b) { return a + -b; }

inline DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
  const DoubleDouble product = exactProduct(a.high, b.high);
  return exactSum(product.high, product.low + (a.high * b.low + a.low * b.high));
}

}  // namespace arccap
