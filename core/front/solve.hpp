// The front of the core: a Problem in, a Solution out.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/error.hpp"
#include "model/method.hpp"

namespace arccap {

/// solvePanel, solveTrapezoid or solveFem. A program links only the methods that it names.
using Method = MethodResult (*)(const Domain&, const Settings&, Context&);

struct PlateResult {
  std::optional<double> potential;  ///< Empty for a wall, and where its edges differ.
  double charge = 0;
  std::optional<double> error = {};           ///< Of the charge.
  std::optional<double> potentialError = {};  ///< Only of a floating potential.
  bool floating = false;
};

/// Every error is absolute, and empty where there is no estimate or nothing to estimate.
struct Solution {
  double value = 0;
  std::optional<double> error;
  bool converged = false;
  int unknowns = 0;
  std::vector<Step> history;
  std::vector<std::string> warnings;
  std::vector<PlateResult> plates;
  std::vector<std::vector<double>> matrix;  ///< By plate, if asked.
  std::vector<std::optional<double>> probes;
  std::optional<double> reciprocalError;

  std::shared_ptr<const Domain> domain;
  std::vector<double> potentials;  ///< By conductor of the domain.
  std::vector<double> charges;
  std::shared_ptr<const Field> field;
  /// Quadrilaterals: the solution for (z2, z3, z4, z1), in the same frame.
  std::shared_ptr<const Solution> conjugate;

  std::vector<std::vector<std::optional<double>>> matrixError;
  std::vector<std::optional<double>> probeErrors;
  /// At each probe. Empty where the probe is, and where ∇u has no one value: at a vertex and on a
  /// slit.
  std::vector<std::optional<Complex>> gradients;
  std::vector<std::optional<double>> gradientErrors;
  std::vector<double> potentialErrors;  ///< By conductor of the domain.

  /// The field at any points, in the scene's coordinates. In a conductor it is that conductor's
  /// potential with no gradient; outside the boundary and inside a wall it is NaN.
  std::vector<FieldValue> evaluate(std::span<const Complex> points, double tolerance = 1e-14) const;
  /// The errors of those values; infinite where there is no estimate, or no value.
  std::vector<FieldError> errors(std::span<const Complex> points) const;
};

/// Throws Error to refuse.
Solution solve(const Problem& problem, Method method, const Settings& settings, Context& context);
Solution solve(const Problem& problem, Method method, const Settings& settings = {});

}  // namespace arccap
