// The error of the potential and of its gradient at a point, from a solution of the next lower
// degree. docs/fem.md derives the terms.
#pragma once

#include <array>
#include <memory>

#include "fem/discretization.hpp"
#include "model/field.hpp"

namespace arccap::fem {

/// Everything here is for potentials scaled to [0, 1].
class PointErrors {
 public:
  /// `other` has one degree less than u; or, if u has degree 1, one more.
  PointErrors(const Mesh& mesh, const Approximation& u, std::shared_ptr<const Approximation> other);

  /// What holds throughout an element. In a fan the gradient is that in log(z - vertex).
  FieldError inElement(int element) const;
  /// At z, which is that point of the element or lies in the core within it, and where u has a
  /// gradient of the size `slope`.
  FieldError at(int element, Reference point, FieldError inElement, Complex z, double slope) const;

 private:
  bool isGiven(int vertex) const { return vertex < count(u_.given) && u_.given[vertex]; }
  /// The share of an element's error that is left this close to a side at a given potential.
  double shareAt(const Element& element, Reference point) const;
  /// What is left at z of an error from afar, in the corner of a fan that has made way for a focus.
  double shelterAt(Complex z) const;

  const Mesh& mesh_;
  const Approximation& u_;
  std::shared_ptr<const Approximation> other_;
  std::array<Basis, 2> bases_;
  std::array<Basis, 2> otherBases_;
  std::vector<int> shrunkFans_;
  double everywhere_;  ///< The error of the potential that other elements may cause anywhere.
};

}  // namespace arccap::fem
