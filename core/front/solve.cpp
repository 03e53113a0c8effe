#include "front/solve.hpp"

#include <algorithm>

#include "front/outputs.hpp"
#include "model/accuracy.hpp"

namespace arccap {
namespace {

/// Whatever a method says, it has converged only if every number that was asked for has.
void checkTolerance(const MethodResult& result, const Settings& settings, Solution& solution) {
  const auto miss = [&](const char* what, double error) {
    if (error <= settings.tolerance) return;
    solution.converged = false;
    solution.warnings.push_back(std::string("The tolerance was not met: ") + what +
                                " good to about " + roughly(error) + " only.");
  };
  miss("the capacitance matrix is",
       worstMatrixError(*solution.domain, result.matrix, result.matrixErrors));
  double worst = 0;
  for (int k = 0; k < count(solution.probes); ++k) {
    if (!solution.probes[k]) continue;
    worst = std::max(worst, solution.probeErrors[k].value_or(kInfinity) /
                                probeScale(*solution.domain, *solution.probes[k]));
  }
  miss("relative to the range of the potentials, rounding leaves the probes", worst);
}

Solution solveOnce(const Problem& problem, Method method, Settings settings, Context& context) {
  Solution solution;
  solution.domain = std::make_shared<Domain>(problem);
  const Domain& domain = *solution.domain;
  const bool logarithmic = problem.kind == ProblemKind::Logarithmic;
  if (logarithmic && settings.matrix) {
    settings.matrix = false;
    solution.warnings.emplace_back("A logarithmic problem has no capacitance matrix.");
  }
  const bool wantsMatrix = settings.matrix;
  // Only plates have rows, so without a conductor on one there is nothing to solve for.
  settings.matrix = wantsMatrix && domain.curves()[domain.conductors().back().curve].plate >= 0;
  settings.probes = probesInField(domain, problem.probes);
  // A logarithmic capacity is a length; every other value is free of scale.
  context.setValueScale(logarithmic ? domain.frame().scale : 1);
  MethodResult result = method(domain, settings, context);
  solution.value = result.value * context.valueScale();
  if (!std::isnormal(solution.value)) {
    throw Error(ErrorCode::Limit,
                "The value is beyond the range of double precision. Bring the potentials nearer to "
                "1, and widen the narrowest gaps.");
  }
  if (result.error) {
    solution.error = withRounding(*result.error * context.valueScale(), solution.value);
  }
  solution.converged = result.converged;
  solution.unknowns = result.unknowns;
  solution.history = std::move(result.history);
  for (Step& step : solution.history) step = step.scaled(context.valueScale());
  solution.warnings.insert(solution.warnings.end(), result.warnings.begin(), result.warnings.end());
  solution.potentials = result.potentials;
  solution.charges = result.charges;
  solution.field = result.field;
  reportPlates(result, solution);
  if (wantsMatrix) reportMatrix(result, solution);
  reportProbes(problem.probes, solution);
  if (settings.size == 0 && solution.converged) checkTolerance(result, settings, solution);
  return solution;
}

void compareWithConjugate(Solution& solution, const Solution& conjugate) {
  solution.reciprocalError = std::abs(1 - solution.value * conjugate.value);
  for (Step& step : solution.history) {
    int matches = 0;
    for (const Step& other : conjugate.history) {
      if (other.size != step.size) continue;
      // Of several solves at one size, take the last that is about as fine.
      if (matches++ > 0 && other.unknowns > 1.25 * step.unknowns) break;
      step.reciprocalError = std::abs(1 - step.value * other.value);
    }
  }
  // What the conjugate's own error cannot explain is ours.
  if (solution.error && conjugate.error &&
      *solution.reciprocalError >
          *solution.error / solution.value + *conjugate.error / conjugate.value) {
    solution.error = 2 * *solution.reciprocalError * solution.value;
  }
}

}  // namespace

Solution solve(const Problem& problem, Method method, const Settings& settings, Context& context) {
  const bool quadrilateral = problem.kind == ProblemKind::Quadrilateral;
  context.enterPart(0, quadrilateral ? 0.5 : 1);
  Solution solution = solveOnce(problem, method, settings, context);
  if (quadrilateral) {
    context.enterPart(0.5, 1);
    Problem turned = conjugateOf(problem);
    turned.probes.clear();
    solution.conjugate = std::make_shared<Solution>(
        solveOnce(turned, method, {settings.tolerance, settings.size, false, {}}, context));
    compareWithConjugate(solution, *solution.conjugate);
  }
  if (settings.size == 0 && solution.converged &&
      solution.error.value_or(0) > settings.tolerance * std::abs(solution.value)) {
    solution.converged = false;
    solution.warnings.emplace_back(
        settings.tolerance < kRoundingLevel
            ? "The tolerance is finer than double precision can give."
            : "The reciprocal identity holds less well than the tolerance asks.");
  }
  return solution;
}

Solution solve(const Problem& problem, Method method, const Settings& settings) {
  Context context;
  return solve(problem, method, settings, context);
}

}  // namespace arccap
