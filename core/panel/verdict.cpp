#include "panel/verdict.hpp"

#include <algorithm>
#include <numeric>

namespace arccap::panel {
namespace {

/// Dörfler's marking ("A convergent adaptive algorithm for Poisson's equation", 1996): the panels
/// with the smallest shares of the error are left alone, up to a third of what is allowed.
void markPanels(const Estimate& estimate, double tolerance, std::vector<double>& excess) {
  std::vector<double> sorted = estimate.shares;
  std::sort(sorted.begin(), sorted.end());
  const double perShare =
      estimate.discretisation / std::accumulate(sorted.begin(), sorted.end(), 0.0);
  const double allowed = std::max(tolerance - estimate.rounding, estimate.rounding) / 3 / perShare;
  double left = allowed;
  int kept = 0;
  while (kept + 1 < count(sorted) && sorted[kept] < left) left -= sorted[kept++];
  const double each = allowed / (count(sorted) - kept);
  for (int k = 0; k < count(excess); ++k) {
    const double share = estimate.shares[k];
    if (share >= sorted[kept]) excess[k] = std::max({excess[k], share / each, 2.0});
  }
}

}  // namespace

void Verdict::add(Output output, const Estimate& estimate) {
  ErrorParts& worst = worst_[static_cast<int>(output)];
  if (!std::isfinite(estimate.total())) {
    worst = {0, kInfinity, 0};
    return;
  }
  if (estimate.total() > worst.total()) worst = static_cast<const ErrorParts&>(estimate);
  if (meets(estimate.total())) return;
  sensitivity_ = {std::max(sensitivity_.toResidual, estimate.sensitivity.toResidual),
                  std::max(sensitivity_.toQuadrature, estimate.sensitivity.toQuadrature)};
  if (!meets(estimate.noise()) && estimate.discretisation < estimate.noise()) return;
  refinable_ = true;
  markPanels(estimate, tolerance_, excess_);
}

Output Verdict::worstOutput() const {
  const auto less = [](const ErrorParts& a, const ErrorParts& b) { return a.total() < b.total(); };
  return static_cast<Output>(std::max_element(worst_.begin(), worst_.end(), less) - worst_.begin());
}

double Verdict::shortfall() const {
  double product = 1;
  for (const ErrorParts& each : worst_) product *= std::max(each.total() / tolerance_, 1.0);
  return product;
}

}  // namespace arccap::panel
