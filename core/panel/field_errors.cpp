#include "panel/field_errors.hpp"

#include <algorithm>
#include <random>

#include "numerics/gmres.hpp"

namespace arccap::panel {
namespace {

/// From this many lengths away, a point lies outside the ellipse of kAssuredDecay, in τ too.
constexpr double kDistant = 3;
/// Roundings that are independent at p nodes have Legendre coefficients of about their own size,
/// times √((2n + 1)/p). ErrorParts has their mean; at one point they add up to about four times
/// that.
constexpr double kRipple = 3;
/// A rough solve need only show the size of a response. Its slowest mode may hold as little as a
/// hundredth of a random load on 10,000 panels.
constexpr double kRoughResidual = 1e-3;
/// The linear solve is stopped by the root mean square of its residual, and a probe can feel the
/// largest.
constexpr double kPeakResidual = 10;

/// The mean of u on each panel when its equations are off by its entry of `errors`.
std::vector<double> responseTo(Stage& stage, const std::vector<double>& errors, double unbalanced) {
  const int p = stage.op.modes();
  std::vector<double> load(stage.system.size(), unbalanced / (stage.system.floatingCount() + 1));
  for (int k = 0; k < count(errors); ++k) std::fill_n(&load[k * p], p, errors[k]);
  const double size = std::sqrt(dotProduct(load, load) / count(load));
  for (double& entry : load) entry /= size;
  std::vector<double> x(load.size());
  stage.solver.solve(load, x, kRoughResidual);
  for (double& entry : x) entry *= size;
  return meanPotentials(stage.system, {}, x);
}

/// By panel, how far the defects can move its unknown potential: a long channel gathers them. As in
/// Hager's "Condition estimates" (1984), random signs find the weakest mode, and that mode's own
/// signs then excite it as much as any could.
std::vector<double> spreadOf(Stage& stage, const TwoOrders& solved) {
  const Mesh& mesh = *stage.mesh;
  std::vector<double> errors(mesh.size());
  if (stage.system.floatingCount() == 0 && !stage.system.domain().hasWalls()) return errors;
  std::minstd_rand random(1);
  for (int k = 0; k < mesh.size(); ++k) {
    const double sign = random() > std::minstd_rand::max() / 2 ? 1 : -1;
    errors[k] = sign * solved.defects[k].total() * mesh.exposure(k, kInfinity);
  }
  std::vector<double> spread = responseTo(stage, errors, solved.unbalanced);

  // A residual that is constant along a curve with walls moves nothing but the curve itself.
  const std::vector<bool> hasWall = mesh.curvesWithWalls();
  std::vector<double> sums(hasWall.size());
  std::vector<double> lengths(hasWall.size());
  for (int k = 0; k < mesh.size(); ++k) {
    const int curve = mesh.rayOf(k).curve;
    if (hasWall[curve]) sums[curve] += spread[k] * mesh.panels()[k].length();
    lengths[curve] += mesh.panels()[k].length();
  }
  for (int k = 0; k < mesh.size(); ++k) {
    const int curve = mesh.rayOf(k).curve;
    errors[k] = std::copysign(errors[k], spread[k] - sums[curve] / lengths[curve]);
  }
  const std::vector<double> again = responseTo(stage, errors, solved.unbalanced);
  for (int k = 0; k < mesh.size(); ++k)
    spread[k] = std::max(std::abs(spread[k]), std::abs(again[k]));
  return spread;
}

/// Σ measure × error, where the measures are only bounds and the true ones sum to 1.
class HarmonicMean {
 public:
  void add(double measure, double error) {
    sum_ += measure * error;
    largest_ = std::max(largest_, error);
  }
  double value() const { return std::min(sum_, largest_); }

 private:
  double sum_ = 0;
  double largest_ = 0;
};

}  // namespace

FieldErrors::FieldErrors(Stage& stage, const TwoOrders& solved)
    : mesh_(stage.mesh),
      modes_(stage.op.modes()),
      spectra_(stage.op.nodes()),
      grossCharge_(grossCharge(stage.op, solved.x)),
      unbalanced_(solved.unbalanced) {
  const std::vector<double> spread = spreadOf(stage, solved);
  const std::vector<double> moved = meanPotentials(stage.system, {}, solved.change);
  HarmonicMean defects;
  for (int k = 0; k < mesh_->size(); ++k) {
    const double rounding = solved.defects[k].rounding;
    for (int n = 0, i = k * modes_; n < modes_; ++n, ++i) {
      const double change = n == 0 ? moved[k] : mesh_->rayOf(k).isWall() ? solved.change[i] : 0;
      const double measured = kSafety * (std::abs(solved.lowResidual[i]) + std::abs(change)) +
                              std::abs(solved.highResidual[i]);
      // What was measured holds these roundings too, which must not be counted again.
      const double noise = n == 0 ? rounding : kRipple * rounding / modes_;
      spectra_[i] = noise + std::max(measured - kSafety * noise, 0.0) + (n == 0 ? spread[k] : 0);
    }
    middles_.push_back(mesh_->panels()[k].at(0.5));
    farMeasures_.push_back(mesh_->exposure(k, kInfinity));
    farErrors_.push_back(envelopeOf(spectrumOf(k), kAssuredDecay));
    defects.add(farMeasures_[k], solved.defects[k].total());
  }
  sensitivity_ = sensitivityOf(stage.op, solved.x, level() / defects.value());
  sensitivity_.toResidual *= kPeakResidual;
}

std::span<const double> FieldErrors::spectrumOf(int panel) const {
  return std::span(spectra_).subspan(panel * modes_, modes_);
}

double FieldErrors::level() const {
  HarmonicMean mean;
  for (int k = 0; k < mesh_->size(); ++k) mean.add(farMeasures_[k], farErrors_[k]);
  return mean.value();
}

FieldErrors::Sight FieldErrors::sightOf(int panel, Place point) const {
  const Panel& own = mesh_->panels()[panel];
  Sight sight{farMeasures_[panel], kAssuredDecay, abs(point - middles_[panel])};
  if (sight.distance > kDistant * own.length()) {
    sight.distance -= 0.5 * own.length();
  } else {
    sight.foot = own.footOf(point);
    sight.distance = abs(point - own.at(sight.foot));
    const Complex pole = own.poleOf(point).fromStart;
    const Complex tau = polar(std::pow(abs(pole), own.mu), own.mu * arg(pole));
    const double axis = std::max(abs(tau) + abs(tau - 1), 1.0);
    if (axis < kAssuredDecay)
      sight.decay = std::min(axis + std::sqrt(axis * axis - 1), kAssuredDecay);
  }
  if (sight.distance < mesh_->rayOf(panel).length) {
    sight.measure = mesh_->exposure(panel, sight.distance);
  }
  return sight;
}

double FieldErrors::potentialAt(Place point) const {
  HarmonicMean mean;
  for (int k = 0; k < mesh_->size(); ++k) {
    const Sight sight = sightOf(k, point);
    mean.add(sight.measure,
             sight.decay < kAssuredDecay ? envelopeOf(spectrumOf(k), sight.decay) : farErrors_[k]);
  }
  // Evaluating rounds too: each logarithm is good to two roundings, as is the sum of the charges.
  // Far away the logarithms are all alike, so their roundings no longer average out, and the sum
  // carries three times as much.
  const double distance = abs(point.rounded());
  const double logarithm = std::max(1 + std::log1p(distance), 3 * std::log(distance)) / (2 * kPi);
  return mean.value() + 2 * kEpsilon + (2 * kEpsilon * grossCharge_ + unbalanced_) * logarithm;
}

std::vector<double> FieldErrors::clearances() const {
  const Neighbours neighbours = mesh_->neighbours();
  std::vector<double> all(mesh_->size());
  for (int k = 0; k < mesh_->size(); ++k) all[k] = neighbours.clearanceOf(k);
  return all;
}

FieldError FieldErrors::at(Place point, std::span<const double> clearances) const {
  // Between two curves, the gap is at least the distance to the farther one.
  std::vector<Sight> sights;
  std::vector<double> toCurves(mesh_->rayOf(mesh_->size() - 1).curve + 1, kInfinity);
  for (int k = 0; k < mesh_->size(); ++k) {
    sights.push_back(sightOf(k, point));
    double& toCurve = toCurves[mesh_->rayOf(k).curve];
    toCurve = std::min(toCurve, sights[k].distance);
  }
  *std::min_element(toCurves.begin(), toCurves.end()) = kInfinity;
  const double gap = *std::min_element(toCurves.begin(), toCurves.end());

  double gradient = 0;
  std::array<double, kLongestRule> slopes{};
  for (int k = 0; k < mesh_->size(); ++k) {
    const Panel& panel = mesh_->panels()[k];
    const Sight& sight = sights[k];
    // Mode n falls off as the power n + 1 of the distance, so its gradient is n + 1 times itself
    // over that. On the panel the distance gives way to the spacing of its nodes, or to the gap.
    for (int n = 0; n < modes_; ++n) slopes[n] = (n + 1) * spectrumOf(k)[n];
    const double error = envelopeOf(std::span(slopes).first(modes_), sight.decay);
    double scale = sight.distance;
    if (sight.distance < panel.length()) {
      const double fromStart = std::min(abs(point - panel.start) / panel.length(), 1.0);
      const double fromEnd = std::min(fromStart, abs(point - panel.end) / panel.length());
      const double spacing = panel.length() * std::pow(fromStart, 1 - panel.mu) / modes_;
      // The density jumps a little between panels, and there the gradient grows as a logarithm.
      const double atEnd = 1 - std::log(std::max(fromEnd, kEpsilon)) / (2 * kPi);
      scale = std::max(scale, std::min({spacing / atEnd, clearances[k], gap}));
    }
    gradient += sight.measure * error / scale;
  }
  return {potentialAt(point), gradient};
}

Estimate FieldErrors::estimateAt(Place point, double scale, const TwoOrders& solved) const {
  Estimate local;
  for (int k = 0; k < mesh_->size(); ++k) {
    const Sight sight = sightOf(k, point);
    const auto envelope = [&](const std::vector<double>& series) {
      return envelopeOf(std::span(series).subspan(k * modes_, modes_), sight.decay);
    };
    // The mean of the change on a wall comes from afar, and says nothing of this panel.
    const double onWall = mesh_->rayOf(k).isWall()
                              ? envelope(solved.change) - std::abs(solved.change[k * modes_])
                              : 0;
    const double rounding = solved.defects[k].rounding * (1 + kRipple / sight.decay);
    const double discretisation =
        kSafety * std::max(envelope(solved.lowResidual) + onWall - 2 * rounding, 0.0);
    local.add(sight.measure,
              {discretisation, std::max(envelope(solved.highResidual) - rounding, 0.0), rounding});
    local.shares.push_back(sight.measure * discretisation);
  }
  // The causes keep their proportions as the error spreads.
  Estimate estimate{{}, std::move(local.shares), sensitivity_};
  estimate.add(potentialAt(point) / (local.total() * scale), local);
  return estimate;
}

}  // namespace arccap::panel
