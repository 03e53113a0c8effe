#include "trapezoid/trapezoid.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "model/accuracy.hpp"
#include "trapezoid/estimate.hpp"
#include "trapezoid/outputs.hpp"
#include "trapezoid/reach.hpp"

namespace arccap {
namespace trapezoid {
namespace {

/// What a tolerance may cost, in nodes times iterations: about half a minute. A matrix may take
/// kMatrixShares times as much.
constexpr double kMostWork = 6e7;
constexpr int kMatrixShares = 4;
/// For each right-hand side.
constexpr int kUsualIterations = 30;
constexpr int kMostIterations = 1000;
/// Sharp corners need a long basis, since restarted GMRES stagnates on them. It is shortened to fit
/// the memory, and takes room only as it grows.
constexpr int kLongestBasis = 400;
constexpr int kShortestBasis = 40;
/// The paper's tolerance for GMRES.
constexpr double kFixedAccuracy = 1e-14;
/// A level whose residual is this many times the one asked for was not solved.
constexpr double kFailure = 1e4;
/// An estimate above this says only that the rule has not begun to converge.
constexpr double kLargestEstimate = 0.5;
/// In radians. A tip under the first yields no three digits in the time allowed, and one under the
/// second is taken for the cause when the rule does not converge.
constexpr double kHopelessTip = 0.02;
constexpr double kSuspectTip = 0.2;
/// An error that two doublings leave above this share of itself has stalled.
constexpr double kStall = 0.5;

const char* const kAdvice = " Use the panel method.";
const char* const kRoundingPrevails = "rounding errors are larger than it";
const char* const kTooLong = "more nodes would take too long";

void refuseTipWithin(const Domain& domain, double angle) {
  const std::optional<Tip> tip = tipWithin(domain, angle);
  if (!tip) return;
  throw Error(ErrorCode::Unsupported,
              "The corner at " + tip->path + " is too sharp for the trapezoid rule." + kAdvice,
              tip->path, domain.frame().toScene(tip->at));
}

/// The relative error of something that was asked for.
struct Shortfall {
  const char* what = "";
  double error = 0;
};

class Doubling {
 public:
  Doubling(const Domain& domain, const Settings& settings, Context& context)
      : domain_(domain),
        settings_(settings),
        context_(context),
        curves_(count(domain.curves())),
        sides_(Solver::rightSides(domain, settings)),
        scale_(domain),
        outputs_(domain, scale_),
        finest_(finestSize(domain)),
        accuracy_(settings.size > 0 ? kFixedAccuracy
                                    : std::clamp(settings.tolerance * 1e-3, 1e-15, 1e-8)),
        workLeft_(settings.size > 0 ? kInfinity : kMostWork * std::min(sides_, kMatrixShares)) {}

  MethodResult atSize(int n);
  MethodResult toTolerance();

 private:
  double bytes(double n, int restart = kShortestBasis) const {
    return Solver::bytes(domain_, settings_, n, restart);
  }
  /// Why a level of this n, and `iterations` on it, are out of reach; null if they are not.
  const char* obstacleTo(double n, double iterations) const;
  int firstResolvingSize();
  /// Solves at n while the progress goes from one fraction to another.
  Level solve(int n, double from, double to);
  void accept(Level level);
  bool failed(const Level& level) const {
    return !(level.residual < kFailure * accuracy_) || !std::isfinite(level.value);
  }
  bool trusted() const { return estimate_ && estimate_->error < kLargestEstimate; }
  /// How many more levels the tolerance will take, at a guess.
  double levelsToCome(double error) const;
  /// Of the matrix and the probes, the one that is further from its tolerance.
  Shortfall worstOutput();
  MethodResult finish(bool converged);

  const Domain& domain_;
  const Settings& settings_;
  Context& context_;
  int curves_;
  int sides_;
  PotentialScale scale_;
  Outputs outputs_;
  double finest_;
  double accuracy_;
  double workLeft_;
  std::optional<Solver> solver_;
  std::vector<double> values_;
  std::vector<Level> levels_;  ///< The last kLevelsForEstimate.
  std::optional<Estimate> estimate_;
  MethodResult result_;
};

const char* Doubling::obstacleTo(double n, double iterations) const {
  if (n > finest_) return "more nodes would lie too close together for double precision";
  if (!context_.fits(bytes(n))) return "more nodes would not fit in memory";
  return curves_ * n * iterations > workLeft_ ? kTooLong : nullptr;
}

int Doubling::firstResolvingSize() {
  constexpr int kGrowth = 1 << (kLevelsForEstimate - 1);
  std::optional<Gap> gap;
  int n = coarsestSize(domain_);
  for (; obstacleTo(1.0 * kGrowth * n, kUsualIterations * sides_) == nullptr; n *= 2) {
    context_.report("Placing nodes", 0, curves_ * n);
    gap = unresolvedGap(domain_, Nodes(domain_, n));
    if (!gap) return n;
  }
  if (gap) {
    throw Error(ErrorCode::Unsupported,
                "The trapezoid rule cannot place enough nodes to resolve " +
                    gap->describe(domain_) + "." + kAdvice,
                domain_.curvePath(domain_.edges()[gap->edge].curve),
                domain_.frame().toScene(gap->at));
  }
  if (1.0 * kGrowth * n > finest_) {
    throw Error(ErrorCode::Unsupported,
                std::string("An edge is too short for the nodes of the trapezoid rule.") + kAdvice);
  }
  throw Error(ErrorCode::Limit,
              "This scene is too large for the trapezoid rule, which would need " +
                  std::to_string(kGrowth * n) + " nodes or more on each of its " +
                  std::to_string(curves_) + " curves" +
                  (settings_.matrix ? ", and a solve for each column of the matrix." : ".") +
                  kAdvice);
}

Level Doubling::solve(int n, double from, double to) {
  const int nodes = curves_ * n;
  context_.report("Solving", from, nodes);
  if (!solver_) solver_.emplace(domain_, settings_, accuracy_);
  int restart = kLongestBasis;
  while (restart > kShortestBasis && !context_.fits(bytes(n, restart))) restart -= 20;
  const double iterations = std::min(1.0 * kMostIterations * sides_, workLeft_ / nodes);
  Level level = solver_->solve(n, restart, static_cast<int>(iterations), [&](double share) {
    context_.report("Solving", from + share * (to - from), nodes);
  });
  workLeft_ -= 1.0 * nodes * level.iterations;
  return level;
}

void Doubling::accept(Level level) {
  if (count(levels_) == kLevelsForEstimate) levels_.erase(levels_.begin());
  const Level& last = levels_.emplace_back(std::move(level));
  values_.push_back(last.value);
  if (count(values_) >= kLevelsForEstimate) estimate_ = estimateOf(values_, last);
  Step step{curves_ * last.n, last.value, last.n};
  if (trusted()) step.estimate = estimate_->error * last.value;
  context_.record(result_.history, step.scaled(scale_.span * scale_.span));
}

double Doubling::levelsToCome(double error) const {
  const Estimate guess = trusted() ? Estimate{std::max(estimate_->error, error), estimate_->rate}
                                   : Estimate{1e-2, 0.2};
  return std::max(1.0,
                  std::ceil(std::log(settings_.tolerance / guess.error) / std::log(guess.rate)));
}

Shortfall Doubling::worstOutput() {
  if (!settings_.matrix && settings_.probes.empty()) return {};
  MethodResult now;
  outputs_.report(levels_, estimate_, now);
  const double matrix = worstMatrixError(domain_, now.matrix, now.matrixErrors);
  const double probes = worstProbeError(domain_, *now.field, settings_.probes);
  return matrix > probes ? Shortfall{"matrix", matrix} : Shortfall{"probes", probes};
}

MethodResult Doubling::toTolerance() {
  refuseTipWithin(domain_, kHopelessTip);
  const double budget = workLeft_;
  const char* obstacle = nullptr;
  double fraction = 0;
  Shortfall output;
  double previous = kInfinity;
  for (int n = firstResolvingSize(); obstacle == nullptr; n *= 2) {
    // Each level costs as much as all those before it.
    const double cost = 1.0 * curves_ * n * (levels_.empty() ? 1 : levels_.back().iterations + 1);
    const double share =
        std::max(1 / (std::exp2(levelsToCome(output.error)) - 1), cost / workLeft_);
    const double next = fraction + (1 - fraction) * std::min(share, 0.9);
    Level level = solve(n, fraction, next);
    fraction = next;
    if (failed(level)) {
      obstacle = workLeft_ < 0.01 * budget ? kTooLong : "GMRES does not converge with more nodes";
      break;
    }
    accept(std::move(level));
    const Level& last = levels_.back();
    if (estimate_) {
      const double before = std::exchange(previous, std::exchange(output, worstOutput()).error);
      const bool outputMet = output.error <= settings_.tolerance;
      if (outputMet && estimate_->error <= settings_.tolerance) break;
      const bool outputStalled = before > 0 && output.error > kStall * before;
      if (estimate_->atNoise && last.defect < last.noise && (outputMet || outputStalled)) {
        obstacle = kRoundingPrevails;
        break;
      }
    }
    obstacle = obstacleTo(2.0 * n, last.iterations);
  }
  if (!trusted()) {
    refuseTipWithin(domain_, kSuspectTip);
    throw Error(ErrorCode::Unsupported,
                std::string("The trapezoid rule does not converge on this scene.") + kAdvice);
  }
  const bool valueMet = estimate_->error <= settings_.tolerance;
  const bool converged = valueMet && output.error <= settings_.tolerance;
  if (!converged) {
    const std::string where = valueMet ? std::string(" for the ") + output.what : "";
    result_.warnings.push_back("The tolerance was not met" + where + ": " + obstacle + "." +
                               (obstacle == kRoundingPrevails ? "" : kAdvice));
  }
  return finish(converged);
}

MethodResult Doubling::atSize(int n) {
  const int busiest = busiestCurve(domain_);
  const int edges = pieceCount(domain_.curves()[busiest]);
  if (n < 2 * edges) {
    throw Error(ErrorCode::Unsupported,
                "The trapezoid rule needs two nodes on each of the " + std::to_string(edges) +
                    " edges of " + domain_.curvePath(busiest) + ". Raise nodesPerCurve to " +
                    std::to_string(2 * edges) + " or more, or use the panel method.",
                "options.nodesPerCurve");
  }
  context_.require(bytes(n));
  // Two coarser levels give an estimate, and repay their cost as a first guess for GMRES.
  const bool comparable = n / 4 >= kFewestPerEdge * edges && n <= finest_ &&
                          !unresolvedGap(domain_, Nodes(domain_, n / 4));
  bool sound = true;
  for (int part = comparable ? 4 : 1; part > 0; part /= 2) {
    Level level = solve(n / part, comparable ? (4.0 / part - 1) / 7 : 0, (8.0 / part - 1) / 7);
    sound = sound && !failed(level);
    accept(std::move(level));
  }
  if (!(levels_.back().value > 0)) {
    throw Error(ErrorCode::Unsupported,
                "With " + std::to_string(n) +
                    " nodes on each curve the trapezoid rule gives no "
                    "positive value for this scene. Raise nodesPerCurve, or use the panel method.",
                "options.nodesPerCurve");
  }
  std::string doubt;
  if (const auto tip = tipWithin(domain_, kHopelessTip)) {
    doubt = "the corner at " + tip->path + " is too sharp for the trapezoid rule";
  } else if (const auto gap =
                 comparable ? std::nullopt : unresolvedGap(domain_, Nodes(domain_, n))) {
    doubt = "the nodes are too far apart for " + gap->describe(domain_);
  } else if (n > finest_) {
    doubt = "the nodes lie too close together for double precision";
  } else if (!sound) {
    doubt = "GMRES did not converge";
  } else if (comparable ? !trusted() : levels_.back().defect > kLargestEstimate) {
    doubt = "the rule has not begun to converge at this n";
  }
  if (!doubt.empty()) {
    estimate_.reset();
    result_.warnings.push_back("The value may be far off: " + doubt + ".");
  }
  return finish(doubt.empty());
}

MethodResult Doubling::finish(bool converged) {
  result_.value = levels_.back().value * scale_.span * scale_.span;
  if (estimate_) result_.error = estimate_->error * result_.value;
  result_.converged = converged;
  result_.unknowns = curves_ * levels_.back().n;
  outputs_.report(levels_, estimate_, result_);
  return std::move(result_);
}

}  // namespace
}  // namespace trapezoid

MethodResult solveTrapezoid(const Domain& domain, const Settings& settings, Context& context) {
  trapezoid::requireClosedConductors(domain);
  trapezoid::Doubling doubling(domain, settings, context);
  return settings.size > 0 ? doubling.atSize(settings.size) : doubling.toTolerance();
}

}  // namespace arccap
