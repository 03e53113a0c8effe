// The errors of all that is reported beside the value, each from its own last three levels.
// docs/trapezoid.md derives them.
#pragma once

#include <span>
#include <vector>

#include "trapezoid/estimate.hpp"

namespace arccap::trapezoid {

class Outputs {
 public:
  Outputs(const Domain& domain, PotentialScale scale) : domain_(domain), scale_(scale) {}

  /// Sets the potentials, the charges, the matrix and the field from the last level, and their
  /// errors if the value has an estimate.
  void report(std::span<const Level> levels, const std::optional<Estimate>& estimate,
              MethodResult& result);

 private:
  void reportErrors(std::span<const Level> levels, double rate, MethodResult& result) const;

  const Domain& domain_;
  PotentialScale scale_;
  /// By curve, about the most that its diagonal entry of the matrix can be.
  std::vector<double> capacitances_;
};

}  // namespace arccap::trapezoid
