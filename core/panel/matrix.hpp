// The capacitance matrix and its errors: a solve at each order for each conductor. The adjoint
// solution of entry (i, j) is column i's own.
#pragma once

#include <vector>

#include "panel/verdict.hpp"

namespace arccap::panel {

/// The memory that the matrix takes, with its errors and its copies on the way out, and with three
/// numbers for each panel and column.
constexpr double matrixBytes(double conductors, double panels) {
  return conductors * (80 * conductors + 24 * panels);
}

/// [i][j] is the charge on conductor i when j is at 1 and all others at 0.
struct CapacitanceMatrix {
  std::vector<std::vector<double>> entries;
  std::vector<std::vector<double>> errors;
};

/// What the linear solves of each order must reach.
struct Residuals {
  double low = 0;
  double high = 0;
};

/// Adds each column's worst entry to the verdict. Its progress runs between the two fractions.
CapacitanceMatrix capacitanceMatrix(Stage& low, Stage& high, Residuals residuals, Verdict& verdict,
                                    Context& context, double from, double to);

}  // namespace arccap::panel
