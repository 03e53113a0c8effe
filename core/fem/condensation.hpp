// Static condensation: an element's interior unknowns, eliminated in favour of its border.
#pragma once

#include <array>
#include <optional>

#include "fem/basis.hpp"
#include "numerics/dense.hpp"

namespace arccap::fem {

/// With x the border's coefficients, u has the interior ones extension·x. The auxiliary shapes are
/// condensed likewise, which makes them orthogonal in energy to the interior of degree p. An error
/// function with the coefficients e on the sides then has the energy
///
///     eᵀ·auxiliary·e + |interiorResidual·x|².
struct Condensed {
  Matrix extension;
  Matrix interiorResidual;
  Matrix sideResidual;  ///< Times x, ∫ ∇u·∇φ for the auxiliary shape φ of each side.
  Matrix auxiliary;     ///< The stiffness among those shapes.
  /// The stiffness among the shapes of corners 1 to 3; 0 for the one that a triangle lacks.
  std::array<std::array<double, 3>, 3> corners{};
};

/// Consumes the lower triangle of an element's stiffness matrix, and writes the whole stiffness
/// among its border shapes to `border`. Empty if rounding has made the matrix indefinite.
std::optional<Condensed> condense(const Basis& basis, Matrix stiffness, Matrix& border);

}  // namespace arccap::fem
