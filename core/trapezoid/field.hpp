// The potential u = Re g - Σ a_k log|z - α_k| + c at any point, from the values of g on the curves.
//
// g and g' come from Cauchy's formula in barycentric form: the rule's sum is divided by the same
// sum for the constant 1. Near a curve both sums lose their digits alike, and the quotient keeps
// them.
#pragma once

#include "model/field.hpp"
#include "trapezoid/equation.hpp"

namespace arccap::trapezoid {

class CauchyField {
 public:
  CauchyField(const Domain& domain, const AuxiliaryPoints& auxiliary, const Nodes& nodes,
              const Unknowns& unknowns, std::span<const Complex> g);

  std::vector<FieldValue> evaluate(std::span<const Complex> points, double tolerance) const;

  /// Its vectors may have grown to twice their size.
  static constexpr double bytes(double nodes) { return 140 * nodes; }

 private:
  /// The node that lies exactly at z, where the sums have a pole; -1 for none.
  int nodeAt(Complex z) const;

  /// By node, without those at the vertices, which have no weight.
  std::vector<Complex> points_;
  std::vector<Complex> weights_;
  std::vector<Complex> weightedValues_;  ///< g·weight
  std::vector<Complex> increments_;      ///< g'·weight
  std::vector<int> fromLeftToRight_;

  std::vector<Complex> poles_;
  std::vector<double> strengths_;
  bool bounded_;
  double constant_;
};

}  // namespace arccap::trapezoid
