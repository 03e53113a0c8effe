// The solution of the panel method as a function of the plane.
#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "model/field.hpp"
#include "panel/field_errors.hpp"
#include "panel/layer_sum.hpp"

namespace arccap::panel {

/// What a solve leaves behind.
struct Densities {
  std::shared_ptr<const Mesh> mesh;
  std::shared_ptr<Bases> bases;
  std::vector<double> modes;       ///< Of each panel.
  std::vector<double> potentials;  ///< By conductor.
  double constant = 0;
};

/// The field that is reported is offset + factor·u.
struct FieldScale {
  double offset = 0;
  double factor = 1;
};

FieldScale fieldScaleOf(const Domain& domain);

/// u = Sq + Du + c. The gradient of Du is that of the single layer of du/ds, turned by a right
/// angle.
class PanelField : public Field {
 public:
  PanelField(Densities densities, FieldScale scale, FieldErrors errors)
      : densities_(std::move(densities)), scale_(scale), errors_(std::move(errors)) {}

  std::vector<FieldValue> evaluate(std::span<const Complex> points,
                                   double tolerance) const override;
  std::vector<FieldError> errors(std::span<const Complex> points) const override;
  std::vector<double> stream(std::span<const Complex> points) const override;
  EdgeCharge charge(int edge) const override;

 private:
  /// Made at the first evaluation, since most solves never ask for one.
  struct Sums {
    LayerSum charges{LayerKind::Charge};
    LayerSum dipoles{LayerKind::Dipole};
    LayerSum slopes{LayerKind::Charge};
    BoxTree outlines;
  };
  struct Target {
    Place place;
    double wallPotential = kNaN;  ///< If it lies on a wall.
  };

  std::span<const double> modesOf(int panel) const;
  Sums& sums() const;
  /// Moves a point that is within rounding of an edge clearly to the domain's side of it.
  Target settle(Complex point) const;

  Densities densities_;
  FieldScale scale_;
  FieldErrors errors_;
  mutable std::mutex mutex_;
  mutable std::optional<Sums> sums_;
  mutable std::vector<double> clearances_;
  mutable std::optional<LayerSum> cumulative_;
  mutable std::vector<std::pair<Place, double>> curveEnds_;  ///< With each curve's charge.
};

}  // namespace arccap::panel
