// The error of the last of a sequence of levels, each with twice the nodes of the one before.
#pragma once

#include <vector>

#include "trapezoid/solver.hpp"

namespace arccap::trapezoid {

/// It takes two changes to see a rate.
inline constexpr int kLevelsForEstimate = 3;

/// The slowest that a sequence is taken to converge, as the ratio of two changes.
inline constexpr double kWorstRate = 0.9;

struct Estimate {
  double error = 0;      ///< Relative.
  double rate = 0;       ///< The factor by which a doubling is expected to shrink it.
  bool atNoise = false;  ///< Whether more nodes would change nothing.
};

/// `values` ends with that of `last`, and has at least kLevelsForEstimate.
Estimate estimateOf(const std::vector<double>& values, const Level& last);

}  // namespace arccap::trapezoid
