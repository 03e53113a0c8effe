// How far the computed potential misses the given one along the curves, and what that does nearby.
//
// The error of u is harmonic, with the miss as its boundary values. Close to a curve it is thus the
// Poisson integral of the miss, which a comparison of levels at one point could overlook: there the
// error swings from node to node, and next to a vertex it follows no power of n.
#pragma once

#include <span>
#include <vector>

#include "model/field.hpp"
#include "trapezoid/nodes.hpp"

namespace arccap::trapezoid {

class Miss {
 public:
  /// `sizes` and `charges` are by node.
  Miss(const Domain& domain, const Nodes& nodes, std::span<const double> sizes,
       std::span<const double> charges);

  /// `uniform` is a further miss, the same at every node.
  FieldError at(Complex z, double uniform) const;

  static constexpr double bytes(double nodes) { return 40 * nodes; }

 private:
  /// The stretch of curve that one node, or a run of them, stands for.
  struct Stretch {
    Complex center;
    double length = 0;
    double size = 0;  ///< The mean of the miss.
  };
  /// Between a vertex and its first nodes the rule sees nothing of the singularity.
  struct Corner {
    Complex vertex;
    double radius = 0;
    double charge = 0;  ///< Within that radius.
  };

  std::vector<Stretch> ofNodes_;
  std::vector<Stretch> ofRuns_;
  std::vector<Corner> corners_;
};

}  // namespace arccap::trapezoid
