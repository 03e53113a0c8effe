#include "front/outputs.hpp"

#include <algorithm>

#include "geometry/thresholds.hpp"
#include "model/accuracy.hpp"

namespace arccap {
namespace {

/// In units of the scene's size. Beyond this, squares of distances would overflow.
constexpr double kFarthest = 1e100;

std::optional<double> ifFinite(double value) {
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

/// By curve, its conductor; -1 if it has none, or several.
std::vector<int> soleConductors(const Domain& domain) {
  std::vector<int> sole(domain.curves().size(), -1);
  std::vector<int> seen(sole.size());
  for (int c = 0; c < count(domain.conductors()); ++c) {
    const int curve = domain.conductors()[c].curve;
    sole[curve] = ++seen[curve] == 1 ? c : -1;
  }
  return sole;
}

/// Points of the scene, sorted by what gives their field.
struct Sites {
  std::vector<int> conductor;    ///< By point: the one that it lies in or on, or -1.
  std::vector<int> inField;      ///< The points that lie in the domain or on an edge,
  std::vector<Complex> places;   ///< and their unit coordinates.
  std::vector<bool> noGradient;  ///< By point: it lies on a slit or at a vertex.
  /// By point on an edge: the length that, times |∇u|, covers its being only within rounding of it.
  std::vector<double> slack;
};

/// Infinite on a circle, which has none.
double distanceToVertex(const Domain& domain, const Edge& edge, Complex z) {
  if (domain.curves()[edge.curve].circle) return kInfinity;
  return std::min(abs(z - edge.arc.start), abs(z - edge.arc.end));
}

/// How far from an edge the side of a point is in doubt. An arc that is nearly a whole circle
/// magnifies the rounding of its chord by its bulge.
double blurOf(const Domain& domain, const Edge& edge) {
  return domain.curves()[edge.curve].circle ? 0 : kOnEdge * std::abs(edge.arc.bulge);
}

Sites sitesOf(const Domain& domain, std::span<const Complex> points) {
  const std::vector<int> sole = soleConductors(domain);
  Sites sites;
  sites.conductor.assign(points.size(), -1);
  sites.noGradient.resize(points.size());
  sites.slack.resize(points.size());
  for (int i = 0; i < count(points); ++i) {
    Complex z = domain.frame().toUnit(points[i]);
    if (!(abs(z) < kFarthest)) continue;
    Location location = domain.locate(z);
    const Edge& edge = domain.edges()[location.edge];
    const double blur = blurOf(domain, edge);
    if (location.kind == Location::Kind::InPlate && !edge.isWall() && location.distance < blur) {
      // It may as well lie outside, so it is read from just there.
      z += 2 * blur * timesI(edge.arc.tangent(edge.arc.nearest(z)));
      location = {Location::Kind::OnEdge, location.edge, blur};
    }
    if (location.kind == Location::Kind::InPlate) {
      sites.conductor[i] = sole[edge.curve];
    } else if (location.kind != Location::Kind::Outside) {
      sites.inField.push_back(i);
      sites.places.push_back(z);
    }
    if (location.kind == Location::Kind::OnEdge) {
      sites.conductor[i] = edge.conductor;
      const double toVertex = distanceToVertex(domain, edge, z);
      sites.noGradient[i] = toVertex <= kOnEdge || domain.curves()[edge.curve].slit;
      // At a vertex u changes as r^λ, which is r|∇u|/λ, and λ is at least 1/4. Elsewhere the factor
      // is for the gradient's own error.
      sites.slack[i] = toVertex <= kOnEdge
                           ? 4 * toVertex
                           : 2 * (location.distance + kEpsilon * abs(z)) + edge.displacement;
    }
  }
  return sites;
}

/// Infinite if the method gave no errors.
double errorAt(const std::vector<double>& errors, int i) {
  return errors.empty() ? kInfinity : errors[i];
}

int plateOf(const Domain& domain, int conductor) {
  return domain.curves()[domain.conductors()[conductor].curve].plate;
}

}  // namespace

std::vector<Complex> probesInField(const Domain& domain, std::span<const Complex> probes) {
  const Sites sites = sitesOf(domain, probes);
  std::vector<Complex> places;
  for (int k = 0; k < count(sites.places); ++k) {
    if (sites.conductor[sites.inField[k]] < 0) places.push_back(sites.places[k]);
  }
  return places;
}

void reportPlates(const MethodResult& result, Solution& solution) {
  const Domain& domain = *solution.domain;
  const std::vector<Conductor>& conductors = domain.conductors();
  const std::vector<int> sole = soleConductors(domain);
  const int first = domain.bounded() ? 1 : 0;
  std::vector<double> errors(count(sole) - first, result.error ? 0 : kInfinity);
  solution.plates.resize(errors.size());
  for (int c = 0; c < count(conductors); ++c) {
    const int plate = plateOf(domain, c);
    // A given potential is exact, and so is the zero charge of a floating conductor.
    solution.potentialErrors.push_back(conductors[c].floating
                                           ? errorAt(result.potentialErrors, c) +
                                                 kEpsilon * std::abs(result.potentials[c])
                                           : 0);
    if (plate < 0 || conductors[c].floating) continue;
    solution.plates[plate].charge += result.charges[c];
    errors[plate] += withRounding(errorAt(result.chargeErrors, c), result.charges[c]);
  }
  for (int k = 0; k < count(errors); ++k) {
    PlateResult& plate = solution.plates[k];
    plate.error = ifFinite(errors[k]);
    const int c = sole[first + k];
    if (c < 0) continue;
    plate.potential = result.potentials[c];
    plate.floating = conductors[c].floating;
    if (plate.floating) plate.potentialError = ifFinite(solution.potentialErrors[c]);
  }
}

void reportMatrix(const MethodResult& result, Solution& solution) {
  const int plates = count(solution.plates);
  const std::optional<double> none = result.error ? std::optional(0.0) : std::nullopt;
  solution.matrix.assign(plates, std::vector<double>(plates));
  solution.matrixError.assign(plates, std::vector<std::optional<double>>(plates, none));
  for (int i = 0; i < count(result.matrix); ++i) {
    for (int j = 0; j < count(result.matrix); ++j) {
      const int row = plateOf(*solution.domain, i);
      const int column = plateOf(*solution.domain, j);
      if (row < 0 || column < 0) continue;
      solution.matrix[row][column] += result.matrix[i][j];
      const double own = result.matrixErrors.empty() ? kInfinity : result.matrixErrors[i][j];
      std::optional<double>& error = solution.matrixError[row][column];
      error = ifFinite(error.value_or(kInfinity) + withRounding(own, result.matrix[i][j]));
    }
  }
}

void reportProbes(std::span<const Complex> probes, Solution& solution) {
  const Sites sites = sitesOf(*solution.domain, probes);
  const std::vector<FieldValue> values = solution.evaluate(probes);
  const std::vector<FieldError> errors = solution.errors(probes);
  for (int k = 0; k < count(probes); ++k) {
    const bool hasGradient = isFinite(values[k].gradient) && !sites.noGradient[k];
    solution.probes.push_back(ifFinite(values[k].potential));
    solution.probeErrors.push_back(ifFinite(errors[k].potential));
    solution.gradients.push_back(hasGradient ? std::optional(values[k].gradient) : std::nullopt);
    solution.gradientErrors.push_back(ifFinite(errors[k].gradient));
  }
}

std::vector<FieldValue> Solution::evaluate(std::span<const Complex> points,
                                           double tolerance) const {
  if (points.empty()) return {};
  const Sites sites = sitesOf(*domain, points);
  std::vector<FieldValue> values(points.size(), {kNaN, {kNaN, kNaN}});
  for (int i = 0; i < count(values); ++i) {
    if (sites.conductor[i] >= 0) values[i] = {potentials[sites.conductor[i]], {}};
  }
  if (sites.places.empty()) return values;
  const std::vector<FieldValue> found = field->evaluate(sites.places, tolerance);
  for (int k = 0; k < count(found); ++k) {
    const int i = sites.inField[k];
    if (sites.conductor[i] < 0) values[i].potential = found[k].potential;
    values[i].gradient = found[k].gradient / domain->frame().scale;
  }
  return values;
}

std::vector<FieldError> Solution::errors(std::span<const Complex> points) const {
  if (points.empty()) return {};
  const Sites sites = sitesOf(*domain, points);
  std::vector<FieldError> all(points.size());
  for (int i = 0; i < count(all); ++i) {
    if (sites.conductor[i] >= 0) all[i] = {potentialErrors[sites.conductor[i]], 0};
  }
  if (sites.places.empty()) return all;
  const std::vector<FieldValue> values = field->evaluate(sites.places, 1e-3);
  const std::vector<FieldError> found = field->errors(sites.places);
  for (int k = 0; k < count(found); ++k) {
    const int i = sites.inField[k];
    // Adding the lowest potential back rounds once more, which tells where that is large.
    if (sites.conductor[i] < 0) {
      all[i].potential = found[k].potential + 0.5 * kEpsilon * std::abs(values[k].potential);
    } else if (sites.slack[i] > 0) {
      all[i].potential += sites.slack[i] * abs(values[k].gradient);
    }
    all[i].gradient =
        sites.noGradient[i]
            ? kInfinity
            : withRounding(found[k].gradient, abs(values[k].gradient)) / domain->frame().scale;
  }
  return all;
}

}  // namespace arccap
