#include "panel/solver.hpp"

#include <algorithm>
#include <numeric>

#include "numerics/gmres.hpp"

namespace arccap::panel {
namespace {

/// About four seconds of factoring.
constexpr int kLargestWhole = 4000;
/// About half a minute of direct sums.
constexpr int kLargestExactCoarse = 90000;
constexpr int kRestart = 80;
/// An iteration that stalls below this has met the noise of the sums, which no preconditioner
/// lowers.
constexpr double kNoisyResidual = 1e-12;

}  // namespace

double grossCharge(const Operator& op, std::span<const double> x) {
  double sum = 0;
  for (int panel = 0; panel < op.mesh().size(); ++panel) {
    if (!op.mesh().rayOf(panel).isWall()) sum += std::abs(x[panel * op.modes()]);
  }
  return sum;
}

Solver::Solver(const System& system, Context& context)
    : system_(system), context_(context), local_(system, context), exact_(system.op().isDense()) {
  if (exact_) {
    coarse_.emplace(system, context);
  } else {
    coarse_.emplace(system, local_.settled());
  }
}

const std::vector<double>& Solver::product(std::span<const double> x) {
  if (!std::equal(x.begin(), x.end(), lastX_.begin(), lastX_.end())) {
    lastX_.assign(x.begin(), x.end());
    lastProduct_.resize(x.size());
    system_.apply(x, lastProduct_);
  }
  return lastProduct_;
}

std::vector<double> Solver::residualOf(std::span<const double> rightSide,
                                       std::span<const double> x) {
  std::vector<double> residual(rightSide.begin(), rightSide.end());
  addScaled(-1, product(x), residual);
  return residual;
}

double Solver::iterate(std::span<const double> rightSide, std::span<double> x, double residual) {
  const double perNode = std::sqrt(dotProduct(rightSide, rightSide) / system_.size());
  GmresOptions options;
  options.tolerance = residual / perNode;
  options.restart = kRestart;
  // Give up sooner while there is something stronger to turn to.
  options.maxIterations = whole_ ? 6 : (mayUseExactCoarse() || mayFactorWhole() ? 1 : 5) * kRestart;
  if (mayUseExactCoarse()) options.stallWindow = 6;
  options.preconditioner = [&](std::span<const double> r, std::span<double> z) {
    if (whole_) {
      std::copy(r.begin(), r.end(), z.begin());
      whole_->solve(z);
    } else {
      local_.apply(r, z);
      coarse_->correct(r, z);
    }
  };
  options.onIteration = [&](int, double reached) {
    work_ += system_.size();
    const double done = std::log(reached) / std::log(options.tolerance);
    context_.report("Solving", 0.4 + 0.6 * done, system_.op().nodes());
  };
  const auto apply = [&](std::span<const double> in, std::span<double> out) {
    std::copy_n(product(in).begin(), out.size(), out.begin());
  };
  const GmresResult result = gmres(apply, rightSide, x, options);
  return result.residual * perNode;
}

bool Solver::mayUseExactCoarse() const {
  return !exact_ && system_.size() <= kLargestExactCoarse &&
         context_.fits(system_.op().bytes() + CoarseSolve::exactBytes(system_));
}

bool Solver::mayFactorWhole() const {
  const double n = system_.size();
  return !whole_ && n <= kLargestWhole && context_.fits(system_.op().bytes() + 8 * n * n);
}

bool Solver::strengthen() {
  const double n = system_.size();
  if (mayUseExactCoarse()) {
    coarse_.emplace(system_, context_);
    exact_ = true;
    work_ += 3e-3 * n * n;
    return true;
  }
  if (!mayFactorWhole()) return false;
  std::vector<int> panels(system_.op().mesh().size());
  std::vector<int> floating(system_.floatingCount());
  std::iota(panels.begin(), panels.end(), 0);
  std::iota(floating.begin(), floating.end(), 0);
  whole_.emplace(system_.submatrix(panels, floating, true));
  work_ += 1e-4 * n * n * n;
  return true;
}

bool Solver::solve(std::span<const double> rightSide, std::span<double> x, double residual) {
  const auto rounding = [&] { return kEpsilon * (2 + 0.15 * grossCharge(system_.op(), x)); };
  for (;;) {
    const double reached = iterate(rightSide, x, std::max(residual, 0.25 * rounding()));
    left_ = std::max(reached - 2 * rounding(), 0.0);
    if (reached <= std::max({residual, kNoisyResidual, 100 * rounding()})) return true;
    if (!strengthen()) return false;
  }
}

}  // namespace arccap::panel
