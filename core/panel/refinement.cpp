#include "panel/refinement.hpp"

#include <algorithm>
#include <random>

#include "base/error.hpp"
#include "geometry/thresholds.hpp"
#include "model/accuracy.hpp"

namespace arccap::panel {
namespace {

/// Limits that bound the time: solves in all, and nodes times iterations (about a minute's worth).
constexpr int kMostRounds = 60;
constexpr double kMostWork = 5e7;
/// Checks in a row that may fail to improve the estimate.
constexpr int kMostIdleChecks = 3;

/// A check improves on the best if it leaves this part of its shortfall, and one that multiplies it
/// by the second number shows that noise has taken over.
constexpr double kImprovement = 0.7;
constexpr double kRelapse = 100;
/// Where GMRES fails on quadratures rougher than a gap can be narrow, they are made this much finer
/// before the scene is given up.
constexpr double kRoughQuadrature = kTouching;
constexpr double kRetryAmplification = 1e3;

/// Once no tail is this many times too large, another round is not worth its time.
constexpr double kTailSlack = 8;
/// Tails that grow by this factor under refinement are amplified noise, not a feature of the field.
constexpr double kTailRelapse = 30;
/// A tail within this factor of the largest is large.
constexpr double kLargeTail = 100;
/// The tails of the panels within this ellipse of a probe are held this many times smaller.
constexpr double kProbeAxis = 1.15;
constexpr double kProbeFactor = 100;
/// Likewise everywhere for the matrix and probes, whose estimates are blunter than the value's. A
/// draft more costs less than a second check.
constexpr double kEnvelopeFactor = 3;
/// Likewise for the field, at vertices that only grading resolves.
constexpr double kVertexFactor = 1e4;

/// The low order's linear solves may change the value by this part of the tolerance, and the high
/// order's by a part of that.
constexpr double kLowResidual = 0.2;
constexpr double kHighResidual = 0.1;

/// A linear solve that leaves more than this has failed; one that leaves less is merely less
/// accurate.
constexpr double kUsableResidual = 1e-6;

constexpr const char* kOutOfMemory = "a finer mesh would not fit in memory";

double residualFor(double tolerance, double sensitivity) {
  return kLowResidual * std::min(tolerance, 1e-3) / std::max(sensitivity, 2.0);
}

/// Why refining cannot help, as the end of a sentence.
const char* noiseOf(const ErrorParts& error) {
  return error.algebraic > 10 * error.rounding
             ? "the equations are too ill-conditioned to solve that far"
             : "rounding errors are larger than that in this scene";
}

}  // namespace

Refinement::Refinement(const Domain& domain, const Settings& settings, Context& context)
    : domain_(domain),
      settings_(settings),
      context_(context),
      load_(loadOf(domain)),
      plan_(settings.tolerance, 1),
      low_(std::make_shared<Bases>(plan_.low)),
      residual_(residualFor(settings.tolerance, 1)) {
  const PotentialRange range = domain.potentialRange();
  if (load_.totalCharge == 0) valueScale_ = (range.high - range.low) * (range.high - range.low);
}

double Refinement::advance(double share) {
  // The number of rounds is not known, so each takes a share of the progress that is left.
  const double from = done_;
  done_ += share * (1 - done_);
  return from;
}

std::shared_ptr<Stage> Refinement::setUp(std::shared_ptr<const Mesh> mesh,
                                         std::shared_ptr<Bases> bases, double share) {
  const double from = advance(settings_.matrix ? 2 * share / (2 + count(load_.values)) : share);
  context_.enterRound(from, done_);
  auto stage = std::make_shared<Stage>(domain_, std::move(mesh), std::move(bases), context_);
  const double growth = 1.0 * plan_.high.modes / stage->op.modes();
  bytesPerPanel_ = 1.2 * growth * std::sqrt(growth) * stage->op.bytes() / stage->mesh->size();
  return stage;
}

void Refinement::record(const Stage& stage, double value, std::optional<double> error) {
  work_ += stage.solver.work() + 10.0 * stage.system.size();
  const Step step{stage.op.nodes(), value, stage.op.modes(), error};
  context_.record(history_, step.scaled(valueScale_));
}

bool Refinement::adaptPlan(double amplification) {
  if (!std::isfinite(amplification)) return false;
  const Plan plan(settings_.tolerance, amplification);
  if (!(plan.low.accuracy < plan_.low.accuracy)) return false;
  plan_ = plan;
  low_ = std::make_shared<Bases>(plan.low);
  return true;
}

bool Refinement::adaptResidual(double sensitivity) {
  const double residual = std::max(residualFor(settings_.tolerance, sensitivity), 0.5 * kEpsilon);
  if (!(residual < 0.5 * residual_)) return false;
  residual_ = residual;
  return true;
}

std::vector<double> Refinement::tailsOf(Stage& stage, std::span<const double> x) const {
  std::vector<double> excess = tailExcess(stage.op, x, plan_.tail);
  // Two loads with random signs stand for all the columns of the matrix.
  std::minstd_rand random(1);
  for (int trial = 0; settings_.matrix && trial < 2; ++trial) {
    Load load{load_.values, 0};
    for (double& value : load.values) value = 2.0 * random() / std::minstd_rand::max() - 1;
    std::vector<double> response(x.size());
    stage.solver.solve(stage.system.rightSide(load), response, 1e-3 * plan_.tail);
    const std::vector<double> more = tailExcess(stage.op, response, plan_.tail);
    for (int i = 0; i < count(excess); ++i) excess[i] = std::max(excess[i], more[i]);
  }
  const bool wantsField = settings_.wholeField || !settings_.probes.empty();
  for (int i = 0; i < count(excess); ++i) {
    if (settings_.matrix || !settings_.probes.empty()) excess[i] *= kEnvelopeFactor;
    if (wantsField && !stage.mesh->panels()[i].analytic) excess[i] *= kVertexFactor;
  }
  if (settings_.probes.empty()) return excess;
  std::vector<Box> boxes;
  for (const Complex probe : settings_.probes) boxes.push_back({probe, probe});
  const BoxTree probes(boxes);
  for (int i = 0; i < count(excess); ++i) {
    const Panel& panel = stage.mesh->panels()[i];
    bool close = false;
    probes.overlapping(panel.bounds().grown(panel.length()), [&](int k) {
      close = close || panel.poleOf({settings_.probes[k], {}}).within(kProbeAxis);
    });
    if (close) excess[i] *= kProbeFactor;
  }
  return excess;
}

Refinement::Draft Refinement::draft(const std::shared_ptr<const Mesh>& mesh) {
  for (;;) {
    const std::shared_ptr<Stage> stage = setUp(mesh, low_, 0.4);
    const std::vector<double> rightSide = stage->system.rightSide(load_);
    Draft made{{}, mesh, plan_.low.modes, std::vector<double>(stage->system.size()), 0, {}};
    stage->solver.solve(rightSide, made.x, residual_);
    if (!(stage->solver.left() < std::max(residual_, kUsableResidual))) {
      // In a narrow gap, rough quadratures can make the equations singular.
      const bool rough = plan_.low.accuracy > kRoughQuadrature;
      if (rough && adaptPlan(kRetryAmplification * plan_.amplification)) continue;
      return made;
    }
    const Sensitivity sensitivity = valueSensitivity(stage->system, load_, made.x);
    const bool tighter = adaptResidual(sensitivity.toResidual);
    if (adaptPlan(sensitivity.toQuadrature)) continue;
    if (tighter) stage->solver.solve(rightSide, made.x, residual_);
    made.value = valueOf(stage->system, load_, made.x);
    made.excess = tailsOf(*stage, made.x);
    made.worst = *std::max_element(made.excess.begin(), made.excess.end());
    if (settings_.matrix) made.stage = stage;
    record(*stage, made.value, {});
    return made;
  }
}

double Refinement::bytesForMatrix(int panels) const {
  if (!settings_.matrix) return 0;
  return matrixBytes(count(load_.values), panels) + Operator::leastBytes(panels, plan_.low.modes);
}

std::shared_ptr<const Mesh> Refinement::refine(const Mesh& mesh, std::span<const double> excess) {
  auto finer = std::make_shared<Mesh>(mesh.refined(excess));
  const double bytes = std::max(Operator::leastBytes(finer->size(), plan_.high.modes),
                                bytesPerPanel_ * finer->size());
  if (finer->size() == mesh.size()) {
    obstacle_ = "the panels cannot be made any shorter";
  } else if (!context_.fits(bytes + bytesForMatrix(finer->size()))) {
    obstacle_ = kOutOfMemory;
  } else if (count(history_) >= kMostRounds || work_ > kMostWork) {
    obstacle_ = "refining further would take too long";
  } else {
    return finer;
  }
  return nullptr;
}

Refinement::Draft Refinement::resolveTails() {
  const auto admit = [&](int panels) {
    context_.require(Operator::leastBytes(panels, plan_.high.modes) + bytesForMatrix(panels));
  };
  Draft current = draft(std::make_shared<Mesh>(domain_, plan_.resolution, admit, settings_.matrix));
  // On a thin plate the tails can be mere noise, so they are left alone once the value stands
  // still.
  const int patience = wantsValueOnly() ? 2 : 4;
  for (int still = 0;
       still < patience && current.worst > kTailSlack && current.worst < kInfinity;) {
    const std::shared_ptr<const Mesh> finer = refine(*current.mesh, current.excess);
    if (!finer) break;
    current.stage.reset();
    Draft next = draft(finer);
    if (!(next.worst < kTailRelapse * current.worst)) break;
    const bool same = std::abs(next.value / current.value - 1) < 0.1 * settings_.tolerance;
    still = same ? still + 1 : 0;
    current = std::move(next);
  }
  return current;
}

void Refinement::judgeProbes(Checked& checked) const {
  if (settings_.probes.empty()) return;
  const FieldScale scale = fieldScaleOf(domain_);
  const std::vector<FieldValue> values =
      PanelField(checked.densities, scale, {}).evaluate(settings_.probes, 1e-3);
  for (int k = 0; k < count(values); ++k) {
    const double against = probeScale(domain_, values[k].potential) / std::abs(scale.factor);
    checked.verdict.add(Output::Probes, checked.fieldErrors.estimateAt({settings_.probes[k], {}},
                                                                       against, checked.solved));
  }
}

std::optional<Checked> Refinement::check(Draft& coarse) {
  if (coarse.worst == kInfinity) return {};
  // Where the error falls geometrically and only the value is wanted, two modes fewer will do.
  const std::vector<Panel>& panels = coarse.mesh->panels();
  const bool easy =
      wantsValueOnly() && !domain_.hasWalls() &&
      std::all_of(panels.begin(), panels.end(), [](const Panel& panel) { return panel.analytic; });
  const auto high =
      std::make_shared<Bases>(Order{plan_.high.modes - (easy ? 2 : 0), plan_.high.accuracy});
  const std::shared_ptr<Stage> stage = setUp(coarse.mesh, high, 0.8);
  const System& system = stage->system;
  const Residuals residuals{residual_, kHighResidual * residual_};

  Checked checked;
  checked.solved = raiseOrder(system, stage->solver, load_, coarse.x, coarse.modes, residuals.high);
  const std::vector<double>& x = checked.solved.x;
  const Estimate estimate = valueEstimate(system, load_, checked.solved);
  if (!std::isfinite(estimate.total())) return {};
  checked.densities = {coarse.mesh, high, x, system.potentials(x, load_), x.back()};
  checked.charges = system.charges(x);
  checked.value = valueOf(system, load_, x);
  checked.error = estimate.total();
  checked.verdict = Verdict(settings_.tolerance, coarse.mesh->size());
  checked.verdict.add(Output::Value, estimate);
  checked.fieldErrors = FieldErrors(*stage, checked.solved);
  judgeProbes(checked);
  if (checked.error < 1) record(*stage, checked.value, checked.error * std::abs(checked.value));
  if (settings_.matrix) {
    const std::shared_ptr<Stage> low =
        coarse.stage ? std::move(coarse.stage) : setUp(coarse.mesh, low_, 0);
    const double from = advance(0.9);
    checked.matrix =
        capacitanceMatrix(*low, *stage, residuals, checked.verdict, context_, from, done_);
    work_ += low->solver.work() + stage->solver.work();
  }
  return checked;
}

bool Refinement::tighten(const Verdict& verdict) {
  const Sensitivity& sensitivity = verdict.sensitivity();
  // What the low order's linear solve leaves looks like an error of discretisation.
  const bool blurred = residual_ * sensitivity.toResidual > 0.5 * verdict.worst().total();
  const bool tighter = adaptResidual(sensitivity.toResidual);
  return adaptPlan(sensitivity.toQuadrature) || (tighter && blurred);
}

std::shared_ptr<const Mesh> Refinement::nextMesh(const Draft& coarse, const Verdict& verdict,
                                                 bool stalled) {
  if (!verdict.isRefinable()) {
    obstacle_ = noiseOf(verdict.worst());
    return nullptr;
  }
  std::vector<double> excess = verdict.excess();
  // The shares can point to the wrong wall, so where they have not helped the tails get a say.
  for (int i = 0; stalled && i < count(excess); ++i) {
    excess[i] = std::max(excess[i], kLargeTail * coarse.excess[i] / coarse.worst);
  }
  std::shared_ptr<const Mesh> finer = refine(*coarse.mesh, excess);
  if (stalled) adaptPlan(10 * plan_.amplification);
  return finer;
}

void Refinement::improve(Draft coarse, Checked& best) {
  Verdict last = best.verdict;
  for (int idle = 0; !best.verdict.isMet();) {
    const bool sameMesh = tighten(last);
    const std::shared_ptr<const Mesh> mesh =
        sameMesh ? coarse.mesh : nextMesh(coarse, last, idle > 0);
    if (!mesh) return;
    coarse = draft(mesh);
    std::optional<Checked> next = check(coarse);
    if (!next) {
      obstacle_ = "on a finer mesh the equations are too ill-conditioned to solve";
      return;
    }
    last = next->verdict;
    const double ratio = last.shortfall() / best.verdict.shortfall();
    if (ratio < 1) best = std::move(*next);
    idle = ratio < kImprovement ? 0 : idle + (sameMesh ? 0 : 1);
    if (idle == kMostIdleChecks || !(ratio < kRelapse)) {
      obstacle_ = "refining no longer improves the result";
      return;
    }
  }
}

Checked Refinement::run() {
  Draft coarse = resolveTails();
  std::optional<Checked> best = check(coarse);
  if (!best || !std::isfinite(best->verdict.shortfall())) {
    throw Error(ErrorCode::Limit,
                "The equations of this scene are too ill-conditioned to solve. Widen its narrowest "
                "gaps and its thinnest walls.");
  }
  try {
    improve(std::move(coarse), *best);
  } catch (const Error& error) {
    if (error.code != ErrorCode::Limit) throw;
    obstacle_ = kOutOfMemory;
  }
  return std::move(*best);
}

}  // namespace arccap::panel
