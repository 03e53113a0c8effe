// Everything that a solve reports, at one n after another.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "model/method.hpp"
#include "trapezoid/equation.hpp"
#include "trapezoid/field.hpp"
#include "trapezoid/miss.hpp"

namespace arccap::trapezoid {

/// A given potential is offset + span·(the scaled one).
struct PotentialScale {
  explicit PotentialScale(const Domain& domain);

  double offset;
  double span;
};

/// The answers at one n. The given potentials are scaled to run from 0 to 1.
struct Level {
  int n = 0;
  double value = 0;
  /// Relative to the value: Trace::defect, and what GMRES, the tree code and rounding may add.
  double defect = 0;
  double noise = 0;
  double residual = 0;  ///< The largest that GMRES left.
  int iterations = 0;   ///< Over all right-hand sides.
  std::vector<double> potentials;
  std::vector<double> charges;
  std::vector<std::vector<double>> matrix;
  std::shared_ptr<const CauchyField> field;
  std::shared_ptr<const Miss> miss;
  double largestMiss = 0;  ///< Over all right-hand sides.
  /// How far GMRES, the tree code and rounding may leave a curve from its potential: in the
  /// condenser, and in each column of the matrix.
  double potentialNoise = 0;
  std::vector<double> columnNoises;
};

class Solver {
 public:
  /// Gets a rough share of the level that is done. It may throw.
  using Observer = std::function<void(double share)>;

  /// `accuracy` is asked of GMRES, and of the sums in it.
  Solver(const Domain& domain, const Settings& settings, double accuracy);

  /// Starts from the last solution, and gives up after `iterations` in all.
  Level solve(int n, int restart, int iterations, const Observer& observer);

  static int rightSides(const Domain& domain, const Settings& settings);
  /// With the fields of the levels before still held.
  static double bytes(const Domain& domain, const Settings& settings, double n, int restart);

 private:
  /// Returns the residual.
  using Solve = std::function<double(const Constraints&, std::span<const double>, Unknowns&)>;

  void solveCondenser(Equation& equation, const Solve& solve, Level& level);
  void solveMatrix(Equation& equation, const Solve& solve, Level& level);
  /// What a linear solve that left this residual may add to a number of unit size.
  double noiseAfter(double residual) const;

  const Domain& domain_;
  const Settings& settings_;
  double accuracy_;
  bool logarithmic_;
  AuxiliaryPoints auxiliary_;
  Constraints constraints_;
  /// For the matrix, if a conductor floats in constraints_.
  std::optional<Constraints> grounded_;
  std::vector<double> given_;
  Unknowns unknowns_;
  std::vector<Unknowns> columns_;
};

}  // namespace arccap::trapezoid
