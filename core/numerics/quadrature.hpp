// Gauss–Legendre rules and Legendre polynomials on [-1, 1].
#pragma once

#include <span>
#include <vector>

namespace arccap {

struct GaussRule {
  std::vector<double> nodes;  ///< Increasing.
  std::vector<double> weights;
};

inline constexpr int kLargestGaussRule = 96;

/// The rule with n nodes, 1 ≤ n ≤ kLargestGaussRule. Computed once and kept.
const GaussRule& gaussRule(int n);

/// P_0(t), P_1(t), ..., as many as fit.
void legendreValues(double t, std::span<double> values);

/// Σ coefficients[n]·P_n(t)
double legendreSeries(std::span<const double> coefficients, double t);

/// The series of the derivative by τ = (1 + t)/2, with as many terms.
std::vector<double> legendreDerivative(std::span<const double> coefficients);

}  // namespace arccap
