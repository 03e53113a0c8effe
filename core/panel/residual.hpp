// What a solution leaves unsatisfied, panel by panel. The error of any number that is read from it
// is this residual integrated against that number's adjoint solution (Becker and Rannacher, "An
// optimal control approach to a posteriori error estimation in finite element methods", 2001).
// docs/panel.md derives each factor.
#pragma once

#include <span>
#include <vector>

#include "panel/stage.hpp"

namespace arccap::panel {

/// The low order's error, times this, covers the high order's as long as that is at most two thirds
/// of it, even where only their difference is seen. The slowest panels leave a third.
inline constexpr double kSafety = 2;

/// Legendre coefficients fall as the powers of this, at least, for any solution on any panel: the
/// first mesh keeps every feature of the geometry outside that Bernstein ellipse.
inline constexpr double kAssuredDecay = 2.5;

/// An error, by its cause.
struct ErrorParts {
  double discretisation = 0;
  double algebraic = 0;  ///< From stopping the linear solve.
  double rounding = 0;   ///< With the quadratures' errors, which act alike.

  double noise() const { return algebraic + rounding; }
  double total() const { return discretisation + noise(); }
  void add(double factor, const ErrorParts& other) {
    discretisation += factor * other.discretisation;
    algebraic += factor * other.algebraic;
    rounding += factor * other.rounding;
  }
};

/// One load, solved at the low order and then at the high one.
struct TwoOrders {
  std::vector<double> x;       ///< The high order's unknowns.
  std::vector<double> change;  ///< Less the low order's.
  /// The Legendre coefficients, panel by panel, of what each order leaves in the high one's
  /// equations.
  std::vector<double> lowResidual;
  std::vector<double> highResidual;
  /// By panel: the constant error in its potential that would do as much harm as its residual.
  std::vector<ErrorParts> defects;
  double unbalanced = 0;  ///< The error in the equations for net charges.
};

/// Solves to within `residual`, from the solution `low`, which has `lowModes` modes a panel.
TwoOrders raiseOrder(const System& system, Solver& solver, const Load& load,
                     std::span<const double> low, int lowModes, double residual);

/// Σ |series[n]| / decay^n: the most that a series gives against a unit mass whose own coefficients
/// fall that fast. A decay of 1 bounds its largest value.
double envelopeOf(std::span<const double> series, double decay);

/// The flux through a panel of a conductor, or the rise of u along one of a wall, without signs.
double activityOf(const Operator& op, std::span<const double> x, int panel);

/// The error in a panel's potential that comes from the rounding of its points.
double displacementNoise(const Operator& op, std::span<const double> x, int panel);

/// The flux through the back of a panel, for each unit by which its backing's potential differs.
double conductanceBehind(const Mesh& mesh, int panel);

/// By panel, the mass of the adjoint solution of a load's own energy. On a conductor that is the
/// charge. A curve with walls adds the flux that u would send through its back.
struct AdjointMasses {
  std::vector<double> total;
  std::vector<double> behind;
};

AdjointMasses adjointMasses(const System& system, const Load& load, std::span<const double> x);

/// By panel, the mean of u.
std::vector<double> meanPotentials(const System& system, const Load& load,
                                   std::span<const double> x);

}  // namespace arccap::panel
