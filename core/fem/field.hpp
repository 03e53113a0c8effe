// A finite element solution as a Field.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "fem/basis.hpp"
#include "fem/discretization.hpp"
#include "fem/mesh.hpp"
#include "fem/point_errors.hpp"
#include "geometry/box_tree.hpp"
#include "model/field.hpp"

namespace arccap::fem {

class ElementField : public Field {
 public:
  /// Gives the solution that PointErrors needs, or null if there is none. It is called once, when
  /// an error is first asked for.
  using Comparison = std::function<std::shared_ptr<const Approximation>()>;

  /// `solution` is for potentials scaled to [0, 1]; the field is for those of `range`.
  ElementField(std::shared_ptr<const Mesh> mesh, std::shared_ptr<const Approximation> solution,
               Comparison comparison, PotentialRange range);

  std::vector<FieldValue> evaluate(std::span<const Complex> points,
                                   double tolerance) const override;
  std::vector<FieldError> errors(std::span<const Complex> points) const override;
  MeshPicture mesh() const override;

 private:
  struct Place {
    int element = -1;
    Reference point;
    double outside = kInfinity;  ///< About how far the point lies outside the element.
    bool inCore = false;
  };

  Place placeIn(int item, Complex z) const;
  Place locate(Complex z) const;
  /// For potentials scaled to [0, 1].
  FieldValue valueAt(const Place& place) const;

  std::shared_ptr<const Mesh> mesh_;
  std::shared_ptr<const Approximation> solution_;
  Comparison comparison_;
  mutable std::once_flag compared_;
  mutable std::optional<PointErrors> pointErrors_;
  PotentialRange range_;
  std::array<Basis, 2> bases_;
  BoxTree index_;  ///< Over the triangles, then the fans.
};

}  // namespace arccap::fem
