#include "trapezoid/outputs.hpp"

#include <algorithm>

namespace arccap::trapezoid {
namespace {

/// The slowest term at a corner falls by 2^-2.5 a doubling, and a logarithm can make that 2^-2.
constexpr double kRateAtCorners = 0.25;
/// The miss is known at the nodes only, and in a corner the Poisson kernel is not a half plane's.
constexpr double kMissMargin = 3;
/// The largest miss of all nodes may be this many times the noise of a curve, and show no ratio.
constexpr double kMissOfNoise = 100;

/// The error of a number whose last two changes had these sizes, if it is a sum of two geometric
/// terms with ratios up to `rate`. Unlike one term, two can cancel in either change.
double tailOf(double latest, double earlier, double rate) {
  return rate * ((2 - rate) * latest + rate * earlier) / ((1 - rate) * (1 - rate));
}

/// The errors of a family of numbers, which `numbersOf` takes from a level. Their ratio is at
/// least that of their largest changes.
template <class Numbers>
std::vector<double> errorsOf(std::span<const Level> levels, const Numbers& numbersOf, double rate,
                             std::vector<double> noises) {
  const auto change = [&](int level, int i) {
    return std::abs(numbersOf(levels[level], i) - numbersOf(levels[level - 1], i));
  };
  double latest = 0;
  double earlier = 0;
  for (int i = 0; i < count(noises); ++i) {
    latest = std::max(latest, change(2, i) - noises[i]);
    earlier = std::max(earlier, change(1, i) + noises[i]);
  }
  rate = std::clamp(latest / earlier, rate, kWorstRate);
  for (int i = 0; i < count(noises); ++i) noises[i] += tailOf(change(2, i), change(1, i), rate);
  return noises;
}

/// The least ratios to assume: for the numbers that are integrals, and for values at points.
struct Rates {
  double ofIntegrals = 0;
  double atPoints = 0;
};

Rates ratesOf(const Domain& domain, std::span<const Level> levels, const Estimate& ofValue) {
  const std::vector<Curve>& curves = domain.curves();
  if (std::all_of(curves.begin(), curves.end(),
                  [](const Curve& c) { return c.circle.has_value(); })) {
    // Each doubling squares the error. The largest miss, in which nothing can cancel, shows how far
    // that has come. Interpolation between the nodes has half the digits of the rule.
    double ofMiss = levels[2].largestMiss / levels[1].largestMiss;
    if (levels[2].largestMiss < kMissOfNoise * levels[2].potentialNoise) {
      ofMiss = std::fmin(ofMiss, std::pow(levels[1].largestMiss / levels[0].largestMiss, 2));
    }
    return {std::fmin(ofMiss, kRateAtCorners), std::fmin(std::sqrt(ofMiss), kRateAtCorners)};
  }
  const double noise = levels[2].noise;
  const double ofDefect = (levels[2].defect - noise) / (levels[1].defect + noise);
  const double rate = std::clamp(std::max(ofValue.rate, ofDefect), kRateAtCorners, kWorstRate);
  return {rate, rate};
}

/// Across a gap of width d the charge density is 1/d; a curve on its own has less than 2π.
std::vector<double> roughCapacitances(const Domain& domain) {
  std::vector<double> capacitances(domain.curves().size(), 2 * kPi);
  for (const Edge& edge : domain.edges()) {
    const double length = edge.arc.length();
    for (double along = 0; along < length;) {
      const Complex z = edge.arc.at(edge.arc.parameterAt(along / length));
      const auto distanceTo = [&](int e) {
        const Edge& other = domain.edges()[e];
        return other.curve == edge.curve ? kInfinity : other.arc.distance(z);
      };
      const double gap = domain.index().nearest(z, distanceTo).distance;
      const double step = std::min(0.5 * gap, length - along);
      capacitances[edge.curve] += step / gap;
      if (step == length - along) break;
      along += step;
    }
  }
  return capacitances;
}

/// The last level's field, which knows its errors from the two levels before and from its miss.
class ComparedField final : public Field {
 public:
  ComparedField(std::span<const Level> levels, double rate, PotentialScale scale)
      : miss_(levels.back().miss),
        noise_(levels.back().potentialNoise),
        rate_(rate),
        scale_(scale) {
    for (const Level& level : levels) fields_.push_back(level.field);
  }

  std::vector<FieldValue> evaluate(std::span<const Complex> points,
                                   double tolerance) const override {
    std::vector<FieldValue> values = fields_.back()->evaluate(points, tolerance);
    for (FieldValue& value : values) {
      value = {scale_.offset + scale_.span * value.potential, scale_.span * value.gradient};
    }
    return values;
  }

  std::vector<FieldError> errors(std::span<const Complex> points) const override {
    std::vector<FieldError> errors(points.size());
    if (count(fields_) < kLevelsForEstimate) return errors;
    const std::vector<FieldValue> coarse = fields_[0]->evaluate(points, 0);
    const std::vector<FieldValue> middle = fields_[1]->evaluate(points, 0);
    const std::vector<FieldValue> fine = fields_[2]->evaluate(points, 0);
    for (int i = 0; i < count(points); ++i) {
      const double potential = tail(std::abs(fine[i].potential - middle[i].potential),
                                    std::abs(middle[i].potential - coarse[i].potential));
      const double gradient = tail(abs(fine[i].gradient - middle[i].gradient),
                                   abs(middle[i].gradient - coarse[i].gradient));
      // Green's function grows without bound, and its noise with it.
      const FieldError near =
          miss_->at(points[i], noise_ * std::max(1.0, std::abs(fine[i].potential)) / kMissMargin);
      errors[i] = {scale_.span * (potential + kMissMargin * near.potential),
                   scale_.span * (gradient + kMissMargin * near.gradient)};
    }
    return errors;
  }

 private:
  /// In a narrow gap a small error may fall more slowly than the largest miss does.
  double tail(double latest, double earlier) const {
    return tailOf(latest, earlier, std::max(rate_, std::fmin(latest / earlier, kRateAtCorners)));
  }

  std::vector<std::shared_ptr<const CauchyField>> fields_;
  std::shared_ptr<const Miss> miss_;
  double noise_;
  double rate_;
  PotentialScale scale_;
};

}  // namespace

void Outputs::report(std::span<const Level> levels, const std::optional<Estimate>& estimate,
                     MethodResult& result) {
  const Level& last = levels.back();
  result.potentials.clear();
  result.charges.clear();
  for (int k = 0; k < count(last.charges); ++k) {
    const Conductor& conductor = domain_.conductors()[k];
    result.potentials.push_back(conductor.floating
                                    ? scale_.offset + scale_.span * last.potentials[k]
                                    : conductor.potential);
    result.charges.push_back(conductor.floating ? 0 : scale_.span * last.charges[k]);
  }
  result.matrix = last.matrix;
  if (!estimate) {
    result.field = std::make_shared<ComparedField>(levels.last(1), 0, scale_);
    return;
  }
  if (capacitances_.empty()) capacitances_ = roughCapacitances(domain_);
  const Rates rates = ratesOf(domain_, levels, *estimate);
  result.field = std::make_shared<ComparedField>(levels, rates.atPoints, scale_);
  reportErrors(levels, rates.ofIntegrals, result);
}

void Outputs::reportErrors(std::span<const Level> levels, double rate, MethodResult& result) const {
  const Level& last = levels.back();
  const int curves = count(last.charges);
  // Potentials that are each off by ν move charge i by at most ν Σ|Cᵢⱼ| = 2ν Cᵢᵢ.
  const auto chargeNoises = [&](double noise) {
    std::vector<double> noises(curves);
    for (int i = 0; i < curves; ++i) {
      noises[i] = 2 * noise * (last.matrix.empty() ? capacitances_[i] : last.matrix[i][i]);
    }
    return noises;
  };
  result.potentialErrors = errorsOf(
      levels, [](const Level& level, int i) { return level.potentials[i]; }, rate,
      std::vector<double>(curves, last.potentialNoise));
  result.chargeErrors = errorsOf(
      levels, [](const Level& level, int i) { return level.charges[i]; }, rate,
      chargeNoises(last.potentialNoise));
  for (int k = 0; k < curves; ++k) {
    const bool floating = domain_.conductors()[k].floating;
    result.potentialErrors[k] *= floating ? scale_.span : 0;
    result.chargeErrors[k] *= floating ? 0 : scale_.span;
  }

  result.matrixErrors.assign(last.matrix.size(), std::vector<double>(curves));
  for (int j = 0; j < count(last.matrix); ++j) {
    const std::vector<double> errors = errorsOf(
        levels, [&](const Level& level, int i) { return level.matrix[i][j]; }, rate,
        chargeNoises(last.columnNoises[j]));
    for (int i = 0; i < curves; ++i) result.matrixErrors[i][j] = errors[i];
  }
}

}  // namespace arccap::trapezoid
