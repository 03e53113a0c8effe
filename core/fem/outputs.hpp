// The errors of charges, floating potentials and matrix entries, by dual weighted residuals.
//
// Each is a linear function of u, and has an adjoint solution z: for a charge, the potential of
// that conductor at 1; for a floating potential, that of a unit charge on it. By Galerkin
// orthogonality its error is ∫ ∇(u - u_h)·∇(z - z_h), which is bounded element by element.
#pragma once

#include <vector>

#include "fem/discretization.hpp"

namespace arccap::fem {

/// The estimate is a lower bound of the error. Times this it covers an effectivity index of 2.
inline constexpr double kMargin = 4;

/// The most of an element's error that is felt beyond its neighbours.
double pollutionAt(int degree);

/// Where a solution is in error, in the energy norm.
class ErrorProfile {
 public:
  ErrorProfile(const Mesh& mesh, const Distribution& distribution, int degree, double unsolved);

  /// A bound on the error of ∫ ∇u·∇z, where this is u's profile and the other is z's.
  double against(const ErrorProfile& other, double margin) const;

  static constexpr double bytes(double elements) { return 16 * elements; }

 private:
  std::vector<double> errors_;  ///< By element.
  std::vector<double> roundings_;
  double pollution_;
  double error_ = 0;  ///< Over all elements.
  double size_ = 0;
  double unsolved_;
};

/// By conductor: the error of its charge if its potential is given, or else of its potential.
std::vector<double> conductorErrors(const Domain& domain, const Mesh& mesh,
                                    const Discretization& equations, const ErrorProfile& profile,
                                    double margin, bool withCharges);

}  // namespace arccap::fem
