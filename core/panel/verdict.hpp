// What the estimates of all that was asked for say together: whether the tolerance is met, and what
// would help if not.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "panel/estimate.hpp"

namespace arccap::panel {

enum class Output : std::uint8_t { Value, Matrix, Probes };

class Verdict {
 public:
  Verdict() = default;
  Verdict(double tolerance, int panels) : tolerance_(tolerance), excess_(panels) {}

  void add(Output output, const Estimate& estimate);

  bool meets(double error) const { return error <= tolerance_; }
  bool isMet() const { return meets(worst().total()); }
  /// The largest estimate, and the output that it belongs to.
  const ErrorParts& worst() const { return worst_[static_cast<int>(worstOutput())]; }
  Output worstOutput() const;
  /// The product, over the outputs, of the factor by which each misses the tolerance.
  double shortfall() const;
  /// The largest of any estimate that misses the tolerance.
  const Sensitivity& sensitivity() const { return sensitivity_; }
  /// Whether some estimate is held up by its discretisation, and not by noise.
  bool isRefinable() const { return refinable_; }
  /// By panel, its error over what is allowed.
  const std::vector<double>& excess() const { return excess_; }

 private:
  double tolerance_ = 0;
  std::array<ErrorParts, 3> worst_{};
  Sensitivity sensitivity_;
  bool refinable_ = false;
  std::vector<double> excess_;
};

}  // namespace arccap::panel
