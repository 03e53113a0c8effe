// The error of each conductor's charge, without a solve for each. Its adjoint solution is that
// conductor's column of the matrix, whose mass on each panel the comparison principle bounds by the
// geometry alone. docs/panel.md derives it.
#pragma once

#include <vector>

#include "panel/matrix.hpp"

namespace arccap::panel {

/// By conductor, for potentials mapped onto [0, 1].
std::vector<double> chargeErrors(const Domain& domain, const Mesh& mesh, const TwoOrders& solved);

/// The error of the charge on conductor i as the matrix shows it, which knows the adjoint solutions
/// themselves.
double chargeErrorByMatrix(const CapacitanceMatrix& matrix, int i, double charge,
                           std::span<const double> potentials,
                           std::span<const double> potentialErrors);

}  // namespace arccap::panel
