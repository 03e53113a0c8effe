#include "numerics/quadrature.hpp"

#include <array>
#include <mutex>

#include "base/complex.hpp"

namespace arccap {
namespace {

/// n / (n + 1), with which P_{n+1} = tP_n + ratio·(tP_n - P_{n-1}) needs no division.
constexpr auto kRatios = [] {
  std::array<double, kLargestGaussRule + 1> ratios{};
  for (int n = 0; n <= kLargestGaussRule; ++n) ratios[n] = n / (n + 1.0);
  return ratios;
}();

GaussRule computeRule(int n) {
  GaussRule rule{std::vector<double>(n), std::vector<double>(n)};
  std::vector<double> p(n + 1);
  for (int k = 0; 2 * k < n; ++k) {
    double t = 2 * k + 1 == n ? 0 : std::cos(kPi * (k + 0.75) / (n + 0.5));
    for (int newton = 0; newton < 6; ++newton) {
      legendreValues(t, p);
      t -= p[n] * (1 - t) * (1 + t) / (n * (p[n - 1] - t * p[n]));
    }
    // The Christoffel sum has no cancellation, unlike the usual formula with P_n'.
    legendreValues(t, p);
    double sum = 0;
    for (int j = 0; j < n; ++j) sum += (j + 0.5) * p[j] * p[j];
    rule.nodes[k] = -t;
    rule.nodes[n - 1 - k] = t;
    rule.weights[k] = rule.weights[n - 1 - k] = 1 / sum;
  }
  return rule;
}

}  // namespace

const GaussRule& gaussRule(int n) {
  static std::array<GaussRule, kLargestGaussRule + 1> rules;
  static std::array<std::once_flag, kLargestGaussRule + 1> computed;
  std::call_once(computed.at(n), [n] { rules[n] = computeRule(n); });
  return rules[n];
}

void legendreValues(double t, std::span<double> values) {
  double previous = 0;
  double current = 1;
  for (int n = 0; n < count(values); ++n) {
    values[n] = current;
    const double next = t * current + kRatios[n] * (t * current - previous);
    previous = current;
    current = next;
  }
}

double legendreSeries(std::span<const double> coefficients, double t) {
  double previous = 0;
  double current = 1;
  double sum = 0;
  for (int n = 0; n < count(coefficients); ++n) {
    sum += coefficients[n] * current;
    const double next = t * current + kRatios[n] * (t * current - previous);
    previous = current;
    current = next;
  }
  return sum;
}

std::vector<double> legendreDerivative(std::span<const double> coefficients) {
  std::vector<double> derivative(coefficients.size());
  for (int n = 0; n < count(coefficients); ++n) {
    for (int m = n + 1; m < count(coefficients); m += 2)
      derivative[n] += 2 * (2 * n + 1) * coefficients[m];
  }
  return derivative;
}

}  // namespace arccap
