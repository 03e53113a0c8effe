#include "panel/estimate.hpp"

#include <algorithm>
#include <numeric>

#include "model/accuracy.hpp"
#include "numerics/gmres.hpp"

namespace arccap::panel {
namespace {

/// A tail of u on a wall is an error in the potential itself; one of the charge is damped first.
constexpr double kWallTail = 40;

/// The relative change of the value for each unit of change in the energy.
double perEnergyOf(const System& system, const Load& load, std::span<const double> x) {
  return load.totalCharge != 0 ? 2 * kPi : 1 / std::abs(valueOf(system, load, x));
}

double sumOf(const std::vector<double>& terms) {
  return std::accumulate(terms.begin(), terms.end(), 0.0);
}

}  // namespace

std::vector<double> tailExcess(const Operator& op, std::span<const double> x, double allowed) {
  const int p = op.modes();
  std::vector<double> excess(op.mesh().size());
  for (int panel = 0; panel < count(excess); ++panel) {
    const double* modes = &x[panel * p];
    // The charge that a ripple of degree p in the potential draws is about 2πp² times its height.
    const double noise = 2 * kPi * p * p * displacementNoise(op, x, panel);
    const double tail = std::max(std::abs(modes[p - 1]) + std::abs(modes[p - 2]) - noise, 0.0);
    // A charge above 1 on one panel means a narrow gap, across which a tail does little.
    const double weight =
        op.mesh().rayOf(panel).isWall() ? kWallTail : 1 / std::max(1.0, std::abs(modes[0]));
    excess[panel] = weight * tail / allowed;
  }
  return excess;
}

Sensitivity sensitivityOf(const Operator& op, std::span<const double> x, double mass) {
  double largest = 0;
  for (int i = 0; i < op.nodes(); i += op.modes()) largest = std::max(largest, std::abs(x[i]));
  return {mass, mass * largest};
}

Sensitivity valueSensitivity(const System& system, const Load& load, std::span<const double> x) {
  const double mass = sumOf(adjointMasses(system, load, x).total);
  return sensitivityOf(system.op(), x, mass * perEnergyOf(system, load, x));
}

Estimate valueEstimate(const System& system, const Load& load, const TwoOrders& solved) {
  const Operator& op = system.op();
  const int p = op.modes();
  const double perEnergy = perEnergyOf(system, load, solved.x);
  const AdjointMasses masses = adjointMasses(system, load, solved.x);
  Estimate estimate;
  estimate.algebraic = perEnergy * solved.unbalanced;
  // A logarithmic capacity is exp(2πc), which magnifies the rounding of c itself.
  estimate.rounding = kRoundingLevel + (load.totalCharge != 0 ? 2 * kPi * kEpsilon : 0);
  for (int k = 0; k < op.mesh().size(); ++k) {
    // The charge is known mode by mode, so its part of the integral needs no envelope.
    double onCharge = 0;
    for (int n = 0; !op.mesh().rayOf(k).isWall() && n < p; ++n) {
      onCharge += solved.lowResidual[k * p + n] * solved.x[k * p + n] / (2 * n + 1);
    }
    const ErrorParts& defect = solved.defects[k];
    estimate.shares.push_back(
        kSafety * std::max(std::abs(onCharge) - masses.total[k] * defect.rounding, 0.0) +
        masses.behind[k] * defect.discretisation);
    estimate.add(perEnergy * masses.total[k], {0, defect.algebraic, defect.rounding});
  }
  // Summed without their signs, the panels' shares cannot cancel by luck as the difference can.
  std::vector<double> low = solved.x;
  addScaled(-1, solved.change, low);
  const double difference = valueOf(system, load, low) / valueOf(system, load, solved.x) - 1;
  estimate.discretisation = std::max(kSafety * (std::abs(difference) - estimate.rounding),
                                     perEnergy * sumOf(estimate.shares));
  estimate.sensitivity = sensitivityOf(op, solved.x, perEnergy * sumOf(masses.total));
  return estimate;
}

}  // namespace arccap::panel
