// The potential that a method found, in the Domain's unit coordinates.
#pragma once

#include <span>
#include <vector>

#include "base/complex.hpp"

namespace arccap {

struct FieldValue {
  double potential = 0;
  Complex gradient;
};

/// Absolute errors of a FieldValue; that of the gradient is a length in the plane. Infinite where
/// nothing is known.
struct FieldError {
  double potential = kInfinity;
  double gradient = kInfinity;
};

/// The charge along one edge, sampled at increasing t from -1 to 1.
struct EdgeCharge {
  std::vector<double> t;
  std::vector<double> density;     ///< Per unit length; on a slit, both sides together.
  std::vector<double> cumulative;  ///< From the edge's start.
};

/// A finite element mesh, for drawing.
struct MeshPicture {
  std::vector<Complex> points;  ///< Each element's closed outline, curved sides as polylines.
  std::vector<int> starts;      ///< Element k has points starts[k] to starts[k + 1] - 1.
  std::vector<double> errors;   ///< The squared energy norm of the error function, by element.
};

class Field {
 public:
  virtual ~Field() = default;

  /// The points must lie in the domain, however close to an edge. `tolerance` is relative to the
  /// range of the potentials; a looser one is faster.
  virtual std::vector<FieldValue> evaluate(std::span<const Complex> points,
                                           double tolerance) const = 0;
  /// How far evaluate(), at its finest, is from the true field at each point of the domain or of
  /// its edges.
  virtual std::vector<FieldError> errors(std::span<const Complex> points) const {
    return std::vector<FieldError>(points.size());
  }

  /// The v that makes u + iv analytic, up to one constant and to whole multiples of the curves'
  /// charges. Panel method on scenes without walls only; otherwise empty.
  virtual std::vector<double> stream(std::span<const Complex> /*points*/) const { return {}; }
  /// Panel method only; otherwise, and on a wall, empty.
  virtual EdgeCharge charge(int /*edge*/) const { return {}; }
  /// Finite elements only; otherwise empty.
  virtual MeshPicture mesh() const { return {}; }
};

}  // namespace arccap
