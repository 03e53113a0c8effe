// What a tolerance asks of each kind of number. The methods refine by these rules, and the front
// holds them to the same.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "geometry/domain.hpp"
#include "model/field.hpp"

namespace arccap {

/// No number is trusted beyond a few roundings, whatever its method says.
inline constexpr double kRoundingLevel = 4 * kEpsilon;

inline double withRounding(double error, double value) {
  return std::max(error, kRoundingLevel * std::abs(value));
}

/// The error of entry (i, j) is measured against scales[i]·scales[j], which as a rule is √(Cᵢᵢ
/// Cⱼⱼ). The conductors of one plate share its allowance. The boundary's are not reported, and have
/// an infinite scale. Everything here is by conductor.
std::vector<double> matrixScales(const Domain& domain,
                                 const std::vector<std::vector<double>>& matrix);

/// The largest error of an entry, by that measure; 0 if there are no errors.
double worstMatrixError(const Domain& domain, const std::vector<std::vector<double>>& matrix,
                        const std::vector<std::vector<double>>& errors);

/// What the error of a potential is measured against: the range of the given potentials. Green's
/// function has no range, so for a logarithmic problem it is its value, or 1 if that is more.
double probeScale(const Domain& domain, double potential);

/// The largest error of the potential at these points, relative to probeScale.
double worstProbeError(const Domain& domain, const Field& field, std::span<const Complex> probes);

}  // namespace arccap
