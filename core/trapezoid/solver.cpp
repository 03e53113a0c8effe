#include "trapezoid/solver.hpp"

#include <algorithm>

namespace arccap::trapezoid {
namespace {

constexpr double kRounding = 16 * kEpsilon;
/// How much of the residual, or of the tree code's tolerance, may reach the value unseen by the
/// defect.
constexpr double kAmplification = 4;
/// The tree code's tolerance bounds its worst term. A sum along curves errs a thousand times less.
constexpr double kTreeSlack = 30;

std::vector<bool> floatingCurves(const Domain& domain) {
  std::vector<bool> floating;
  for (const Conductor& conductor : domain.conductors()) floating.push_back(conductor.floating);
  return floating;
}

}  // namespace

PotentialScale::PotentialScale(const Domain& domain)
    : offset(domain.potentialRange().low),
      span(domain.kind() == ProblemKind::Logarithmic ? 1 : domain.potentialRange().high - offset) {}

Solver::Solver(const Domain& domain, const Settings& settings, double accuracy)
    : domain_(domain),
      settings_(settings),
      accuracy_(accuracy),
      logarithmic_(domain.kind() == ProblemKind::Logarithmic),
      auxiliary_(domain),
      constraints_(domain, auxiliary_, floatingCurves(domain)),
      columns_(rightSides(domain, settings) - 1) {
  const PotentialScale scale(domain);
  for (const Conductor& conductor : domain.conductors()) {
    given_.push_back(conductor.floating ? 0 : (conductor.potential - scale.offset) / scale.span);
    if (conductor.floating && settings.matrix && !grounded_) {
      grounded_.emplace(domain, auxiliary_, std::vector<bool>(domain.curves().size()));
    }
  }
  // Green's function is log|z| + c at infinity, and the logarithmic capacity is exp(-c).
  given_.push_back(logarithmic_ ? -1 : 0);
}

int Solver::rightSides(const Domain& domain, const Settings& settings) {
  return settings.matrix ? count(domain.curves()) : 1;
}

double Solver::bytes(const Domain& domain, const Settings& settings, double n, int restart) {
  const double curves = count(domain.curves());
  const double nodes = curves * n;
  return Equation::bytes(curves, n) + gmresBytes(nodes, restart) +
         2 * (CauchyField::bytes(nodes) + Miss::bytes(nodes)) +
         8 * nodes * rightSides(domain, settings) +
         (settings.matrix ? 8 : 1) * Constraints::bytes(curves);
}

Level Solver::solve(int n, int restart, int iterations, const Observer& observer) {
  Level level;
  level.n = n;
  Equation equation(domain_, auxiliary_, n, kTreeSlack * accuracy_);
  int solved = 0;
  const Solve solve = [&](const Constraints& constraints, std::span<const double> given,
                          Unknowns& unknowns) {
    const int sides = rightSides(domain_, settings_);
    GmresOptions options{accuracy_, (iterations - level.iterations) / (sides - solved), restart};
    double first = 0;
    options.onIteration = [&](int done, double residual) {
      if (done == 1) first = std::max(residual, 2 * accuracy_);
      const double share = std::log(residual / first) / std::log(accuracy_ / first);
      observer((solved + std::clamp(share, 0.0, 1.0)) / sides);
    };
    const GmresResult result = equation.solve(constraints, given, options, unknowns);
    level.iterations += result.iterations;
    level.residual = std::max(level.residual, result.residual);
    ++solved;
    return result.residual;
  };
  solveCondenser(equation, solve, level);
  if (settings_.matrix) solveMatrix(equation, solve, level);
  return level;
}

double Solver::noiseAfter(double residual) const {
  return kRounding + kAmplification * (residual + accuracy_);
}

void Solver::solveCondenser(Equation& equation, const Solve& solve, Level& level) {
  const double noise = noiseAfter(solve(constraints_, given_, unknowns_));
  Trace trace = equation.traceOf(unknowns_);
  level.potentials = std::move(trace.potentials);
  for (int k = 0; k < count(level.potentials); ++k) {
    level.charges.push_back((logarithmic_ ? -1 : 2 * kPi) * unknowns_.strengths()[k]);
    level.value += level.charges[k] * given_[k];
  }
  if (logarithmic_) level.value = std::exp(-unknowns_.constant());
  const double energy = logarithmic_ ? 2 * kPi : std::abs(level.value);
  level.defect = trace.defect / energy;
  const double scale = logarithmic_ ? 1 + std::abs(unknowns_.constant()) : 1;
  level.noise = scale * noise + trace.rounding / energy;
  level.potentialNoise = scale * noise + trace.shift;
  level.largestMiss = trace.largestMiss;
  level.field =
      std::make_shared<CauchyField>(domain_, auxiliary_, equation.nodes(), unknowns_, trace.values);
  level.miss = std::make_shared<Miss>(domain_, equation.nodes(), trace.misses, trace.charges);
}

void Solver::solveMatrix(Equation& equation, const Solve& solve, Level& level) {
  const int curves = count(domain_.curves());
  level.matrix.assign(curves, std::vector<double>(curves));
  level.columnNoises.assign(curves, 0);
  // With every conductor at 1 there is no charge, which gives column 0 from the others. Their
  // noises are independent.
  for (int j = 1; j < curves; ++j) {
    std::vector<double> given(curves + 1);
    given[j] = 1;
    const double residual = solve(grounded_ ? *grounded_ : constraints_, given, columns_[j - 1]);
    const Trace trace = equation.traceOf(columns_[j - 1]);
    level.largestMiss = std::max(level.largestMiss, trace.largestMiss);
    level.columnNoises[j] = noiseAfter(residual) + trace.shift;
    level.columnNoises[0] = std::hypot(level.columnNoises[0], level.columnNoises[j]);
    for (int i = 0; i < curves; ++i) {
      level.matrix[i][j] = 2 * kPi * columns_[j - 1].strengths()[i];
      level.matrix[i][0] -= level.matrix[i][j];
    }
  }
}

}  // namespace arccap::trapezoid
