// The boundary integral equation with the generalized Neumann kernel, at one n.
//
// The potential is u = Re g - Σ a_k log|z - α_k| + c, with g analytic and g(α) = 0. On the curves
// g = γ + h + iμ, where γ = Σ a_k log|η - α_k| and
//
//     (I - N)μ = -Mγ,     h = (Mμ - (I - N)γ)/2,     mean of h on curve k + c = its potential.
//
// The paper solves the first equation once for each plate and then the last for the a_k. Here μ, a
// and c are found together by one GMRES: the same linear equations, for the price of one plate.
#pragma once

#include <span>
#include <vector>

#include "numerics/dense.hpp"
#include "numerics/gmres.hpp"
#include "numerics/periodic_derivative.hpp"
#include "numerics/tree_code.hpp"
#include "trapezoid/auxiliary_points.hpp"
#include "trapezoid/nodes.hpp"

namespace arccap::trapezoid {

/// The equations for the constants: one for each curve, and Σ a_k given. The boundary has an a_k
/// too, which appears in that sum alone.
class Constraints {
 public:
  /// By curve. One that floats has a_k = 0 in place of a given potential.
  Constraints(const Domain& domain, const AuxiliaryPoints& auxiliary, std::vector<bool> floating);

  bool floats(int curve) const { return floating_[curve]; }
  /// Finds (a, c) from the right-hand sides as if g were 0, which is the preconditioner.
  void solveRoughly(std::span<double> x) const { rough_.solve(x); }

  static constexpr double bytes(double curves) { return 8 * (curves + 1) * (curves + 1); }

 private:
  std::vector<bool> floating_;
  Lu rough_;
};

/// μ at every node, then a_k for every curve, then c.
struct Unknowns {
  std::vector<double> all;
  int curves = 0;

  std::span<const double> mu() const { return std::span(all).first(all.size() - curves - 1); }
  std::span<const double> strengths() const {
    return std::span(all).last(curves + 1).first(curves);
  }
  double constant() const { return all.back(); }
};

/// What a solution gives on the curves.
struct Trace {
  std::vector<Complex> values;     ///< g at the nodes, with h replaced by its means.
  std::vector<double> potentials;  ///< By curve.
  /// The exact h is constant on each curve, so the computed u misses its potential by h less its
  /// mean. This is the size of that miss, integrated against the size of the charge density: to
  /// first order, a bound on the error of the Dirichlet integral.
  double defect = 0;
  /// What that integral would gain if each node moved into the domain by its own rounding error:
  /// the square of the charge density, integrated against the shift.
  double rounding = 0;
  /// What the same shifts do to the potential: its change on a curve, in the mean over that curve's
  /// charge, for the curve where this is largest.
  double shift = 0;
  /// By node: the size of the miss, with what the node's rounding adds, and the charge.
  std::vector<double> misses;
  std::vector<double> charges;
  double largestMiss = 0;
};

class Equation {
 public:
  /// `tolerance` is that of the tree code.
  Equation(const Domain& domain, const AuxiliaryPoints& auxiliary, int n, double tolerance);

  const Nodes& nodes() const { return nodes_; }

  /// `given` holds each curve's potential (0 if it floats), then Σ a_k. Starts from `unknowns`,
  /// which may be empty or belong to another n.
  GmresResult solve(const Constraints& constraints, std::span<const double> given,
                    GmresOptions options, Unknowns& unknowns);
  Trace traceOf(const Unknowns& unknowns);

  /// Without GMRES's own.
  static double bytes(double curves, double n);

 private:
  /// The a_k that have an α_k.
  std::span<const double> ofPlates(std::span<const double> x) const;
  /// Sets gamma_, and sums_ to C(γ + iμ) = Cγ + iCμ: one Cauchy sum gives all of Mγ, Nγ, Mμ and Nμ
  /// but for the circulant L.
  void integrate(std::span<const double> x);
  /// Without Lμ/2, whose mean is zero.
  double hAt(int node) const { return 0.5 * sums_[node].y - gamma_[node]; }
  double meanOfH(int curve) const;

  const Domain& domain_;
  Nodes nodes_;
  TreeCode betweenNodes_;
  TreeCode fromPlates_;
  PeriodicDerivative derivative_;
  std::vector<Complex> factors_;  ///< -A/π
  std::vector<Complex> weightsOverA_;
  std::vector<Complex> sumsOfOne_;  ///< What subtracting x_i from x_j takes off each sum.
  std::vector<double> gamma_;
  std::vector<Complex> charges_;
  std::vector<Complex> sums_;
};

}  // namespace arccap::trapezoid
