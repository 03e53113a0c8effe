// The single or the double layer on one panel.
#pragma once

#include <span>
#include <vector>

#include "panel/basis.hpp"
#include "panel/mesh.hpp"

namespace arccap::panel {

/// The single layer's kernel is this times log|x - y|.
inline constexpr double kLogFactor = -0.5 / kPi;

/// A charge layer has the potential -(1/2π) ∫ log|z - y| dq. A dipole layer has (1/2π) ∫ u dθ, θ
/// being the direction from z to y, as y travels with the domain on its left.
class Layer {
 public:
  Layer(const Mesh& mesh, int panelIndex, const Basis& panelBasis);

  bool isCharge() const { return basis->kind == LayerKind::Charge; }
  /// Holds every point that is near.
  Box zone() const;
  bool isNear(const Pole& pole) const { return pole.within(basis->nearAxis); }

  /// The potential of each mode at a near target, and at collocation node i of the layer's panel.
  void nearRow(Place target, const Pole& pole, double* row) const;
  void selfRow(int i, Place target, double* row) const;
  /// The potential of each mode, plus its derivative along `tilt`, as the far rule gives them, from
  /// the target's differences with the far points. A difference of 0 is left out, as in the tree
  /// code.
  void farRow(std::span<const Complex> differences, Complex tilt, double* row) const;

  /// Adds each mode's derivative along `tilt` at a near target, which on the layer's own panel must
  /// be a normal. `charges` is the basis of a charge with the same μ.
  void addNearSlope(Place target, const Pole& pole, Complex tilt, const Basis& charges,
                    double* row) const;
  /// The derivative along `tilt` of the potential of far point k, from the target's difference with
  /// it.
  double farSlope(int k, Complex difference, Complex tilt) const;

  const Panel* panel;
  const Basis* basis;
  int index;    ///< Of the panel.
  double sign;  ///< Turns the integrals of the Basis into potentials.
  /// From afar the layer is strengths at these points: Σ s·sign·log|z - y| or Σ s·Re(dipole/(z -
  /// y)).
  std::vector<Place> points;
  std::vector<Complex> dipoles;
  /// The kernel is a function of x - pole less this, its value for a target at infinity; by mode.
  std::vector<double> atInfinity;

 private:
  void finishRow(Place target, double* row) const;
};

}  // namespace arccap::panel
