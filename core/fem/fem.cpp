#include "fem/fem.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "base/error.hpp"
#include "fem/budget.hpp"
#include "fem/field.hpp"
#include "fem/matrix.hpp"
#include "fem/outputs.hpp"
#include "model/accuracy.hpp"

namespace arccap {
namespace fem {
namespace {

/// For guessing the last degree, to show progress.
constexpr double kDigitsPerDegree = 1.1;
/// The error at the probes has stalled if two degrees leave more than this share of it.
constexpr double kProbeStall = 0.5;

/// A fixed degree has the mesh of the scene alone. So has a scene whose probes would need more
/// detail than can be meshed.
std::shared_ptr<const Mesh> meshFor(const Domain& domain, const Settings& settings,
                                    Context& context) {
  if (settings.size == 0 && !settings.probes.empty()) {
    try {
      return std::make_shared<Mesh>(domain, context, settings.probes);
    } catch (const Error& error) {
      if (error.code == ErrorCode::Aborted) throw;
    }
  }
  return std::make_shared<Mesh>(domain, context);
}

std::vector<bool> givenConductors(const Domain& domain) {
  std::vector<bool> given;
  for (const Conductor& conductor : domain.conductors()) given.push_back(!conductor.floating);
  return given;
}

class Solver {
 public:
  Solver(const Domain& domain, const Settings& settings, Context& context)
      : domain_(domain),
        settings_(settings),
        context_(context),
        range_(domain.potentialRange()),
        span_(range_.high - range_.low),
        mesh_(meshFor(domain, settings, context)),
        given_(givenConductors(domain)),
        skeleton_(*mesh_, given_),
        valueShare_(settings.matrix ? 0.6 : 1) {
    for (const Conductor& conductor : domain.conductors()) {
      potentials_.push_back((conductor.potential - range_.low) / span_);
    }
  }

  MethodResult run() {
    if (settings_.size > 0) {
      solveAtFixedDegree();
    } else {
      raiseDegree();
    }
    result_.field = field();
    if (settings_.matrix)
      addMatrix(domain_, *mesh_, settings_, context_, margin_, valueShare_, result_);
    return std::move(result_);
  }

 private:
  Discretization::Cost costOf(int degree) const {
    return Discretization::cost(*mesh_, skeleton_, degree);
  }
  double errorOfEnergy() const { return margin_ * u_->estimate + u_->rounding; }

  /// What the field is compared with: the solution before it or, if there is none, one
  /// that is found when an error is first asked for.
  ElementField::Comparison comparison() const {
    if (before_) return [before = before_] { return before; };
    return [mesh = mesh_, given = given_, potentials = potentials_, degree = u_->degree] {
      const Skeleton skeleton(*mesh, given);
      const Discretization equations(*mesh, skeleton, degree > 1 ? degree - 1 : 2,
                                     [](const char*, double, int) {});
      std::optional<Approximation> u = equations.solve(potentials);
      return u ? std::make_shared<const Approximation>(std::move(*u)) : nullptr;
    };
  }

  std::shared_ptr<const Field> field() const {
    return std::make_shared<ElementField>(mesh_, u_, comparison(), range_);
  }

  /// Makes u the value of the result.
  void accept(Approximation u) {
    // Were the error to shrink by q a degree, it would be 1/(1 - q) times the estimate.
    if (u_) margin_ = std::max(kMargin, 2 / (1 - std::fmin(u.estimate / u_->estimate, 0.9)));
    before_ = std::exchange(u_, std::make_shared<const Approximation>(std::move(u)));
    result_.value = span_ * span_ * u_->energy;
    result_.error = span_ * span_ * errorOfEnergy();
    result_.unknowns = u_->unknowns;
    context_.record(result_.history,
                    {u_->unknowns, result_.value, u_->degree, span_ * span_ * u_->estimate});
  }

  /// Adds the charges and the floating potentials, from the equations of the last degree.
  void addConductors(const Discretization& equations) {
    // Between two given potentials, the charge is the energy.
    const bool pair = std::count(given_.begin(), given_.end(), true) == 2;
    const Conductors found = pair && count(given_) == 2 ? Conductors{} : equations.polish(*u_);
    const std::vector<double> errors = conductorErrors(
        domain_, *mesh_, equations,
        ErrorProfile(*mesh_, u_->distribution, u_->degree, found.unsolved), margin_, !pair);
    for (int c = 0; c < count(given_); ++c) {
      if (given_[c]) {
        const double charge = pair ? (2 * potentials_[c] - 1) * u_->energy : found.charges[c];
        result_.potentials.push_back(domain_.conductors()[c].potential);
        result_.potentialErrors.push_back(0);
        result_.charges.push_back(span_ * charge);
        result_.chargeErrors.push_back(span_ * (pair ? errorOfEnergy() : errors[c]));
      } else {
        result_.potentials.push_back(range_.low + span_ * found.potentials[c]);
        result_.potentialErrors.push_back(span_ * (errors[c] + kRoundingLevel));
        result_.charges.push_back(0);
        result_.chargeErrors.push_back(0);
      }
    }
  }

  void solveAtFixedDegree() {
    const Discretization::Cost cost = costOf(settings_.size);
    context_.require(cost.bytes);
    if (cost.work > kMostWorkAtFixedDegree) {
      throw Error(ErrorCode::Limit,
                  "Degree " + std::to_string(settings_.size) + " on this scene's " +
                      std::to_string(mesh_->elements.size()) +
                      " elements would take too long. Lower the degree, or use the method "
                      "\"panel\".",
                  "options.degree");
    }
    const Discretization equations =
        discretize(*mesh_, skeleton_, settings_.size, context_, 0, valueShare_);
    std::optional<Approximation> u = equations.solve(potentials_);
    if (!u) refuseIllConditioned();
    accept(std::move(*u));
    addConductors(equations);
    result_.converged = true;
  }

  /// The work from one degree up to that at which the error should meet the tolerance.
  double workAhead(int degree) const {
    const double error = u_ ? std::max(valueError_, probeErrors_.back()) : 1;
    const double digits = std::log10(error / std::max(settings_.tolerance, kEpsilon));
    const double last = std::min<double>(degree + digits / kDigitsPerDegree, kHighestFemDegree);
    double work = costOf(degree).work;
    while (++degree < last) work += costOf(degree).work;
    return work;
  }

  double errorAtProbes() const {
    if (settings_.probes.empty()) return 0;
    // Degree 1 has no solution before it, and is not worth a second solve.
    return before_ ? worstProbeError(domain_, *field(), settings_.probes) : 1;
  }

  /// Measures the last solution against the tolerance. Returns whether no higher degree is of use.
  bool isFinished() {
    valueError_ = errorOfEnergy() / u_->energy;
    probeErrors_.push_back(errorAtProbes());
    const bool probesMet = probeErrors_.back() <= settings_.tolerance;
    const bool probesStalled =
        count(probeErrors_) > 2 && probeErrors_.back() > kProbeStall * probeErrors_.end()[-3];
    result_.converged = valueError_ <= settings_.tolerance && probesMet;
    const double ofDegree = kMargin * u_->estimate;
    const bool atRounding = ofDegree < kNotWorthADegree * (ofDegree + u_->rounding);
    return result_.converged || (atRounding && (probesMet || probesStalled));
  }

  /// Returns why it stopped, should that be short of the tolerance.
  std::string solveEachDegree() {
    double spent = 0;
    double progress = 0;
    for (int degree = 1;; ++degree) {
      const double work = costOf(degree).work;
      const double left = std::min(workAhead(degree), kMostWork - spent);
      const double from = progress;
      progress += (0.95 * valueShare_ - progress) * std::min(work / left, 1.0);
      const Discretization equations =
          discretize(*mesh_, skeleton_, degree, context_, from, progress);
      std::optional<Approximation> u = equations.solve(potentials_);
      spent += work;
      if (!u) break;
      accept(std::move(*u));
      const std::optional<std::string> reason =
          isFinished() ? kRoundingReason
                       : obstacleTo(degree + 1, costOf(degree + 1), kMostWork - spent, context_);
      if (reason) {
        addConductors(equations);
        return *reason;
      }
    }
    if (!u_) refuseIllConditioned();
    addConductors(discretize(*mesh_, skeleton_, u_->degree, context_, progress, progress));
    return "a higher degree is too ill-conditioned for double precision";
  }

  void raiseDegree() {
    const std::string reason = solveEachDegree();
    if (result_.converged) return;
    const std::string error = valueError_ > settings_.tolerance
                                  ? roughly(valueError_)
                                  : roughly(probeErrors_.back()) + " at the probes";
    result_.warnings.push_back("The finite elements stopped at degree " +
                               std::to_string(u_->degree) + " with a relative error of " + error +
                               ": " + reason + ".");
  }

  const Domain& domain_;
  const Settings& settings_;
  Context& context_;
  PotentialRange range_;
  double span_;
  std::shared_ptr<const Mesh> mesh_;
  std::vector<bool> given_;  ///< By conductor, whether its potential is.
  Skeleton skeleton_;
  double valueShare_;               ///< Of the progress; the rest is the matrix's.
  std::vector<double> potentials_;  ///< By conductor, scaled to [0, 1].
  std::shared_ptr<const Approximation> u_;
  std::shared_ptr<const Approximation> before_;
  double margin_ = kMargin;
  double valueError_ = 1;            ///< Relative.
  std::vector<double> probeErrors_;  ///< The worst of each degree.
  MethodResult result_;
};

}  // namespace
}  // namespace fem

MethodResult solveFem(const Domain& domain, const Settings& settings, Context& context) {
  if (!domain.bounded()) {
    throw Error(
        ErrorCode::Unsupported,
        domain.kind() == ProblemKind::Logarithmic
            ? "Finite elements cannot find a logarithmic capacity. Use the method \"panel\"."
            : "Finite elements need a boundary. Add one, or use the method \"panel\".",
        "options.method");
  }
  if (settings.size > kHighestFemDegree) {
    throw Error(ErrorCode::Limit,
                "The degree can be " + std::to_string(kHighestFemDegree) + " at most.",
                "options.degree");
  }
  return fem::Solver(domain, settings, context).run();
}

}  // namespace arccap
