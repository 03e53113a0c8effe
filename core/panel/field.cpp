#include "panel/field.hpp"

#include <algorithm>

#include "geometry/thresholds.hpp"
#include "numerics/quadrature.hpp"

namespace arccap::panel {
namespace {

/// Stands in for the distance 0 from a vertex.
constexpr double kAtVertex = 1e-60;
constexpr int kSamplesPerPanel = 8;

/// Of a Legendre series on 0 ≤ τ ≤ 1: the integral from 0, one term longer.
std::vector<double> integralOf(std::span<const double> series) {
  std::vector<double> integral(series.size() + 1);
  for (int n = 0; n < count(series); ++n) {
    integral[n + 1] += series[n] / (4 * n + 2);
    integral[std::max(n - 1, 0)] += (n == 0 ? 1 : -1) * series[n] / (4 * n + 2);
  }
  return integral;
}

/// Where the true density per τ vanishes at the vertex, what the solve left there would grow like
/// r^(μ-1) in the gradient. It is of the size of the last mode, which therefore absorbs it.
std::vector<double> withZeroAtVertex(std::span<const double> series, const Panel& panel,
                                     const Ray& ray) {
  std::vector<double> modes(series.begin(), series.end());
  if (panel.corner && ray.vanishes && panel.analytic) modes.back() += legendreSeries(modes, -1);
  return modes;
}

}  // namespace

FieldScale fieldScaleOf(const Domain& domain) {
  // Green's function is -2π times the potential of a unit charge.
  if (domain.kind() == ProblemKind::Logarithmic) return {0, -2 * kPi};
  const PotentialRange range = domain.potentialRange();
  return {range.low, range.high - range.low};
}

std::span<const double> PanelField::modesOf(int panel) const {
  const int p = densities_.bases->modes();
  return std::span(densities_.modes).subspan(panel * p, p);
}

PanelField::Sums& PanelField::sums() const {
  if (sums_) return *sums_;
  Sums made;
  const Mesh& mesh = *densities_.mesh;
  Bases& bases = *densities_.bases;
  const std::vector<bool> hasWall = mesh.curvesWithWalls();
  std::vector<Box> outlines;
  for (int i = 0; i < mesh.size(); ++i) {
    const Panel& panel = mesh.panels()[i];
    const Ray& ray = mesh.rayOf(i);
    outlines.push_back(panel.bounds().grown(8 * kOnEdge));
    if (ray.isWall()) {
      std::vector<double> slope = withZeroAtVertex(legendreDerivative(modesOf(i)), panel, ray);
      for (double& mode : slope) mode *= ray.backward ? -1 : 1;
      made.dipoles.add(mesh, bases, i, panel.mu, modesOf(i));
      made.slopes.add(mesh, bases, i, panel.mu, slope);
      continue;
    }
    made.charges.add(mesh, bases, i, panel.mu, withZeroAtVertex(modesOf(i), panel, ray));
    if (!hasWall[ray.curve]) continue;
    std::vector<double> constant(bases.modes());
    constant[0] = densities_.potentials[ray.conductor];
    made.dipoles.add(mesh, bases, i, 1, constant);
  }
  made.outlines = BoxTree(outlines);
  return sums_.emplace(std::move(made));
}

PanelField::Target PanelField::settle(Complex point) const {
  const Mesh& mesh = *densities_.mesh;
  Target target{{point, {}}};
  double closest = 4 * kOnEdge;
  sums().outlines.overlapping({point, point}, [&](int i) {
    const Panel& panel = mesh.panels()[i];
    const Ray& ray = mesh.rayOf(i);
    const Place given{point, {}};
    const double x = panel.footOf(given);
    const Place foot = panel.at(x);
    const Complex away = given - foot;
    if (!(abs(away) < closest)) return;
    closest = abs(away);
    const double noise = 8 * kEpsilon * (abs(foot.offset) + panel.length() * x) + kAtVertex;
    const Complex inward = ray.normal(unit(panel.derivative(x)));
    const bool beyondVertex = foot.offset == Complex{};
    if (closest > noise && (beyondVertex || dot(away, inward) > 0 || ray.onSlit)) {
      target = {given};
    } else {
      target = {{foot.anchor, foot.offset + noise * (beyondVertex ? ray.inward : inward)}};
    }
    if (ray.isWall() && (!beyondVertex || closest <= 4 * kEpsilon * abs(point))) {
      target.wallPotential = legendreSeries(modesOf(i), 2 * std::pow(x, panel.mu) - 1);
    }
  });
  return target;
}

std::vector<FieldValue> PanelField::evaluate(std::span<const Complex> points,
                                             double tolerance) const {
  const std::lock_guard lock(mutex_);
  std::vector<Place> places;
  std::vector<double> onWall;
  for (const Complex point : points) {
    const Target target = settle(point);
    places.push_back(target.place);
    onWall.push_back(target.wallPotential);
  }
  std::vector<FieldValue> values = sums().charges.evaluate(places, tolerance);
  const std::vector<FieldValue> dipoles = sums().dipoles.evaluate(places, tolerance);
  const std::vector<FieldValue> slopes = sums().slopes.evaluate(places, tolerance);
  for (int i = 0; i < count(values); ++i) {
    const double u = values[i].potential + dipoles[i].potential + densities_.constant;
    values[i] = {scale_.offset + scale_.factor * (std::isnan(onWall[i]) ? u : onWall[i]),
                 scale_.factor * (values[i].gradient + timesI(slopes[i].gradient))};
  }
  return values;
}

std::vector<FieldError> PanelField::errors(std::span<const Complex> points) const {
  const std::lock_guard lock(mutex_);
  if (clearances_.empty()) clearances_ = errors_.clearances();
  std::vector<FieldError> all;
  for (const Complex point : points) {
    const FieldError error = errors_.at({point, {}}, clearances_);
    all.push_back(
        {std::abs(scale_.factor) * error.potential, std::abs(scale_.factor) * error.gradient});
  }
  return all;
}

std::vector<double> PanelField::stream(std::span<const Complex> points) const {
  // v = -(1/2π) ∫ arg(z - y) dq. By parts it is the double layer of the charge so far, less each
  // curve's whole charge times the argument at its end: the only place where a branch is chosen.
  const std::lock_guard lock(mutex_);
  const Mesh& mesh = *densities_.mesh;
  const auto isWall = [&](const Panel& panel) { return mesh.rayOf(panel).isWall(); };
  if (std::any_of(mesh.panels().begin(), mesh.panels().end(), isWall)) return {};
  if (!cumulative_) {
    LayerSum made(LayerKind::Dipole);
    double soFar = 0;
    for (int i = 0; i < mesh.size(); ++i) {
      const Panel& panel = mesh.panels()[i];
      const Ray& ray = mesh.rayOf(i);
      std::vector<double> series = integralOf(modesOf(i));
      // The extra term goes to the mode that has the same values at both ends.
      series[series.size() - 3] += series.back();
      series.pop_back();
      for (double& mode : series) mode *= ray.backward ? -1 : 1;
      series[0] += soFar + (ray.backward ? modesOf(i)[0] : 0);
      made.add(mesh, *densities_.bases, i, panel.mu, series);
      soFar += modesOf(i)[0];
      if (i + 1 < mesh.size() && mesh.rayOf(i + 1).curve == ray.curve) continue;
      curveEnds_.emplace_back(ray.backward ? panel.start : panel.end, soFar);
      soFar = 0;
    }
    cumulative_.emplace(std::move(made));
  }
  std::vector<Place> places;
  places.reserve(points.size());
  for (const Complex point : points) places.push_back(settle(point).place);
  const std::vector<FieldValue> layer = cumulative_->evaluate(places, kEpsilon);
  std::vector<double> values(points.size());
  for (int i = 0; i < count(values); ++i) {
    values[i] = layer[i].potential;
    for (const auto& end : curveEnds_)
      values[i] += kLogFactor * end.second * arg(places[i] - end.first);
    values[i] *= scale_.factor;
  }
  return values;
}

EdgeCharge PanelField::charge(int edge) const {
  const Mesh& mesh = *densities_.mesh;
  const auto before = [&](const Panel& panel) { return mesh.rayOf(panel).edge < edge; };
  const auto first = std::partition_point(mesh.panels().begin(), mesh.panels().end(), before);
  if (mesh.rayOf(*first).isWall()) return {};
  EdgeCharge samples;
  double soFar = 0;
  for (auto i = static_cast<int>(first - mesh.panels().begin());
       i < mesh.size() && mesh.rayOf(i).edge == edge; ++i) {
    const Panel& panel = mesh.panels()[i];
    const Ray& ray = mesh.rayOf(i);
    const std::vector<double> integral = integralOf(modesOf(i));
    const double whole = modesOf(i)[0];
    for (int k = samples.t.empty() ? 0 : 1; k <= kSamplesPerPanel; ++k) {
      const double tau =
          (ray.backward ? kSamplesPerPanel - k : k) / static_cast<double>(kSamplesPerPanel);
      const double x = std::pow(tau, 1 / panel.mu);
      const double fraction = panel.arcLengthAt(x) / ray.arc.length();
      samples.t.push_back(ray.arc.parameterAt(std::min(fraction, 1.0)) * (ray.backward ? -1 : 1));
      // At the vertex, where it may be infinite, the density is taken a little way off.
      const double safeTau = std::max(tau, panel.mu == 1 ? 0 : 0.02);
      const double safeX = std::pow(safeTau, 1 / panel.mu);
      const double perLength =
          (panel.mu == 1 ? 1 : panel.mu * safeTau / safeX) / abs(panel.derivative(safeX));
      samples.density.push_back(scale_.factor * perLength *
                                legendreSeries(modesOf(i), 2 * safeTau - 1));
      const double part = legendreSeries(integral, 2 * tau - 1);
      samples.cumulative.push_back(scale_.factor * (soFar + (ray.backward ? whole - part : part)));
    }
    soFar += whole;
  }
  samples.t.back() = 1;
  return samples;
}

}  // namespace arccap::panel
