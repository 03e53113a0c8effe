// The error of the value, and where it lies. docs/panel.md derives it.
#pragma once

#include <span>
#include <vector>

#include "panel/residual.hpp"

namespace arccap::panel {

/// By panel, the last modes of the density over what `allowed` permits. They show where to refine,
/// but can understate the error.
std::vector<double> tailExcess(const Operator& op, std::span<const double> x, double allowed);

/// The relative change of a number for each unit of error in the equations, and for each unit of
/// relative error in the quadratures.
struct Sensitivity {
  double toResidual = 0;
  double toQuadrature = 0;
};

/// For a number whose adjoint solution has this mass, and is read from the solution x.
Sensitivity sensitivityOf(const Operator& op, std::span<const double> x, double mass);
Sensitivity valueSensitivity(const System& system, const Load& load, std::span<const double> x);

/// Of one number, relative to what its tolerance is measured against.
struct Estimate : ErrorParts {
  std::vector<double> shares;  ///< Of the discretisation error, by panel, in any unit.
  Sensitivity sensitivity;
};

Estimate valueEstimate(const System& system, const Load& load, const TwoOrders& solved);

}  // namespace arccap::panel
