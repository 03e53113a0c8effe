// The error of the potential and of its gradient at any point. The error is a harmonic function, so
// it is the mean of its own boundary values against harmonic measure. Those values are the residual
// on a conductor, and the error of the unknown u on a wall or a floating conductor. docs/panel.md
// derives it.
#pragma once

#include <memory>
#include <vector>

#include "model/field.hpp"
#include "panel/estimate.hpp"

namespace arccap::panel {

/// For potentials mapped onto [0, 1].
class FieldErrors {
 public:
  FieldErrors() = default;
  /// If some potentials are unknown, it takes two rough solves to see how far errors spread.
  FieldErrors(Stage& stage, const TwoOrders& solved);

  /// By panel, Neighbours::clearanceOf. Only the gradient needs them.
  std::vector<double> clearances() const;
  FieldError at(Place point, std::span<const double> clearances) const;
  /// The error of the potential away from every edge, which is that of a floating potential too.
  double level() const;
  /// The potential's error at a point by cause and by panel, relative to `scale`.
  Estimate estimateAt(Place point, double scale, const TwoOrders& solved) const;

 private:
  /// A panel as seen from a point.
  struct Sight {
    double measure = 1;  ///< At least its harmonic measure.
    double decay = 1;    ///< How fast the Legendre coefficients of that measure fall.
    double distance = 0;
    double foot = 0.5;  ///< The x of its nearest point.
  };

  Sight sightOf(int panel, Place point) const;
  std::span<const double> spectrumOf(int panel) const;
  double potentialAt(Place point) const;

  std::shared_ptr<const Mesh> mesh_;
  int modes_ = 0;
  /// Panel by panel, bounds on the Legendre coefficients of the error's boundary values.
  std::vector<double> spectra_;
  /// By panel, as a distant point sees it: its middle, its measure and the envelope of its
  /// spectrum.
  std::vector<Place> middles_;
  std::vector<double> farMeasures_;
  std::vector<double> farErrors_;
  double grossCharge_ = 0;
  double unbalanced_ = 0;
  Sensitivity sensitivity_;
};

}  // namespace arccap::panel
