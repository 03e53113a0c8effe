#include "panel/orders.hpp"

#include <algorithm>

#include "base/error.hpp"
#include "panel/refinement.hpp"

namespace arccap {
namespace {

/// An order gains at most about two digits for each mode. Its quadratures and its linear solve are
/// asked for this many more, so that its error is that of the discretisation alone.
constexpr int kSpareDigits = 4;
/// A linear solve that leaves this many times what it was asked for has failed.
constexpr double kFailedSolve = 1e6;

std::shared_ptr<const panel::Mesh> meshFor(const Domain& domain, double tolerance,
                                           const Context::Listener& listener) {
  Context quiet([&](Progress progress) {
    progress.step.reset();
    return listener(progress);
  });
  Settings settings;
  settings.tolerance = tolerance;
  return panel::Refinement(domain, settings, quiet).run().densities.mesh;
}

}  // namespace

void solvePanelOrders(const Domain& domain, double tolerance, std::span<const int> orders,
                      const Context::Listener& listener) {
  const std::shared_ptr<const panel::Mesh> mesh = meshFor(domain, tolerance, listener);
  const panel::Load load = panel::loadOf(domain);
  const double span = domain.potentialRange().high - domain.potentialRange().low;
  Context context(listener);
  context.setValueScale(domain.kind() == ProblemKind::Logarithmic ? domain.frame().scale
                                                                  : span * span);
  std::vector<Step> steps;
  for (const int modes : orders) {
    const double accuracy = std::max(std::pow(10.0, -2 * modes - kSpareDigits), 1e-16);
    try {
      panel::Stage stage(domain, mesh,
                         std::make_shared<panel::Bases>(panel::Order{modes, accuracy}), context);
      std::vector<double> x(stage.system.size());
      stage.solver.solve(stage.system.rightSide(load), x, accuracy);
      const double value = panel::valueOf(stage.system, load, x);
      if (!(stage.solver.left() < kFailedSolve * accuracy) || !std::isfinite(value)) continue;
      context.record(steps, {stage.op.nodes(), value, modes});
    } catch (const Error& error) {
      if (error.code != ErrorCode::Limit) throw;
      break;
    }
  }
}

}  // namespace arccap
