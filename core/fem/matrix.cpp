#include "fem/matrix.hpp"

#include "base/error.hpp"
#include "fem/budget.hpp"
#include "fem/outputs.hpp"
#include "model/accuracy.hpp"

namespace arccap::fem {
namespace {

/// Sets the matrix and its errors. Each column is the adjoint solution of its row, so no more
/// solves are needed. Returns the largest relative error between plates that is not due to
/// rounding.
double fillMatrix(const Domain& domain, const Mesh& mesh, const Discretization& equations,
                  double margin, Context& context, double from, double to, MethodResult& result) {
  const int conductors = count(domain.conductors());
  std::vector<std::vector<double>>& matrix = result.matrix;
  std::vector<std::vector<double>>& errors = result.matrixErrors;
  matrix.resize(conductors);
  errors.assign(conductors, std::vector<double>(conductors));
  std::vector<ErrorProfile> profiles;
  double ofDegree = 0;
  for (int j = 0; j < conductors; ++j) {
    context.report("Matrix", from + (to - from) * j / conductors, result.unknowns);
    std::vector<double> potentials(conductors);
    potentials[j] = 1;
    const std::optional<Approximation> u = equations.solve(potentials);
    if (!u) refuseIllConditioned();
    Conductors polished = equations.polish(*u);
    profiles.emplace_back(mesh, u->distribution, u->degree, polished.unsolved);
    if (domain.curves()[domain.conductors()[j].curve].plate >= 0) {
      ofDegree = std::max(ofDegree, margin * u->estimate / u->energy);
    }
    matrix[j] = std::move(polished.charges);
    matrix[j][j] = u->energy;
    errors[j][j] = margin * u->estimate + u->rounding;
    for (int i = 0; i < j; ++i) {
      matrix[i][j] = matrix[j][i] = 0.5 * (matrix[i][j] + matrix[j][i]);
      errors[i][j] = errors[j][i] = profiles[j].against(profiles[i], margin);
    }
  }
  return ofDegree;
}

}  // namespace

void addMatrix(const Domain& domain, const Mesh& mesh, const Settings& settings, Context& context,
               double margin, double from, MethodResult& result) {
  const int conductors = count(domain.conductors());
  const Skeleton skeleton(mesh, std::vector<bool>(conductors, true));
  const auto costOf = [&](int degree) {
    Discretization::Cost cost = Discretization::cost(mesh, skeleton, degree);
    cost.work += conductors * cost.workPerSolve;
    cost.bytes += conductors * (16.0 * conductors + ErrorProfile::bytes(count(mesh.elements)));
    return cost;
  };
  const bool fixed = settings.size > 0;
  double workLeft = fixed ? kMostWorkAtFixedDegree : kMostWork;
  int degree = result.history.back().size;
  while (obstacleTo(degree, costOf(degree), workLeft, context)) {
    if (fixed || --degree == 0) {
      throw Error(ErrorCode::Limit,
                  "The matrix of this scene is too much work for finite elements. Leave it out, "
                  "or use the method \"panel\".",
                  "options.matrix");
    }
  }
  for (;; ++degree) {
    const double to = 0.5 * (from + 1);
    const double middle = 0.5 * (from + to);
    const double ofDegree =
        fillMatrix(domain, mesh, discretize(mesh, skeleton, degree, context, from, middle), margin,
                   context, middle, to, result);
    const double error = worstMatrixError(domain, result.matrix, result.matrixErrors);
    if (fixed || error <= settings.tolerance) return;
    from = to;
    workLeft -= costOf(degree).work;
    const std::optional<std::string> reason =
        ofDegree < kNotWorthADegree * error
            ? kRoundingReason
            : obstacleTo(degree + 1, costOf(degree + 1), workLeft, context);
    if (reason) {
      result.converged = false;
      result.warnings.push_back("The matrix has a relative error of " + roughly(error) +
                                " at degree " + std::to_string(degree) + ": " + *reason + ".");
      return;
    }
  }
}

}  // namespace arccap::fem
