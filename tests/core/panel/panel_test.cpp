// The parts of the panel method, and one small solve down each of its paths. Accuracy on the whole
// corpus is tested in tests/api/panel, on the optimised build.
#include "panel/panel.hpp"

#include <algorithm>

#include "front/solve.hpp"
#include "numerics/quadrature.hpp"
#include "panel/layer.hpp"
#include "support/catch.hpp"
#include "support/shapes.hpp"

using namespace arccap;
using namespace arccap::shapes;

namespace {

/// ∫ f(τ) P_n(2τ - 1) dτ over [0, 1], by Gauss rules on pieces graded toward 0 and toward `peak`.
template <class Integrand>
double gradedMoment(int n, double peak, const Integrand& f) {
  std::vector<double> cuts{0, peak, 1};
  for (int level = 1; level < 45; ++level) {
    const double part = std::ldexp(1.0, -level);
    cuts.insert(cuts.end(), {peak * part, peak * (1 - part), peak + (1 - peak) * part});
  }
  std::sort(cuts.begin(), cuts.end());
  std::vector<double> mode(n + 1);
  mode[n] = 1;
  const GaussRule& rule = gaussRule(16);
  double sum = 0;
  for (int k = 1; k < count(cuts); ++k) {
    const double half = 0.5 * (cuts[k] - cuts[k - 1]);
    for (int i = 0; i < 16; ++i) {
      const double tau = cuts[k - 1] + half * (1 + rule.nodes[i]);
      sum += half * rule.weights[i] * f(tau) * legendreSeries(mode, 2 * tau - 1);
    }
  }
  return sum;
}

panel::Mesh meshOf(const Problem& problem) {
  return {Domain(problem), 1e-15, [](int) {}};
}

}  // namespace

TEST_CASE("near integrals match a graded quadrature, for plain and corner panels") {
  const double mu = GENERATE(1.0, 2.0 / 3, 0.5, 0.27);
  const Complex pole =
      GENERATE(Complex{0.4, 1e-3}, Complex{1e-5, -1e-5}, Complex{0.999, 0.01}, Complex{0.1, 0.1});
  const panel::Order order{12, 1e-15};
  std::array<double, 12> logs{};
  std::array<double, 12> angles{};
  panel::Basis(order, panel::LayerKind::Charge, mu).integrate({pole, pole - 1}, logs.data());
  panel::Basis(order, panel::LayerKind::Dipole, mu).integrate({pole, pole - 1}, angles.data());
  const double peak = std::pow(pole.x, mu);
  for (const int n : {0, 1, 4}) {
    CAPTURE(mu, pole.x, pole.y, n);
    const auto x = [&](double tau) { return std::pow(tau, 1 / mu); };
    const double log =
        gradedMoment(n, peak, [&](double tau) { return std::log(abs(pole - x(tau))); });
    const double angle = gradedMoment(
        n, peak, [&](double tau) { return inverse(x(tau) - pole).y * x(tau) / (mu * tau); });
    CHECK(std::abs(logs[n] - log) < 1e-12);
    CHECK(std::abs(angles[n] - angle) < 1e-12);
  }
}

TEST_CASE("the modes of a wall's corner panel have their exact lengths") {
  // ∫ P_1(2x^μ - 1) dx = (1 - μ) / (1 + μ). Just below μ = 1 the integrand is least smooth.
  const double mu = GENERATE(0.97, 0.9, 0.7, 0.26);
  const panel::Basis basis({16, 1e-16}, panel::LayerKind::Dipole, mu);
  std::array<double, 2> lengths{};
  for (int k = 0; k < count(basis.far.nodes); ++k) {
    for (const int n : {0, 1}) lengths[n] += basis.far.weights(n, k);
  }
  CHECK(std::abs(lengths[0] - 1) < 2e-15);
  CHECK(std::abs(lengths[1] - (1 - mu) / (1 + mu)) < 2e-15);
}

TEST_CASE("a layer's slope is the derivative of its potential, near and far") {
  const panel::Mesh mesh = meshOf(condenser(unitDisk(), {lens(0.8, 0.3)}));
  panel::Bases bases({12, 1e-15});
  const auto kind = GENERATE(panel::LayerKind::Charge, panel::LayerKind::Dipole);
  constexpr double kStep = 1e-6;
  for (int k = 0; k < mesh.size(); ++k) {
    const panel::Panel& each = mesh.panels()[k];
    const panel::Layer layer(mesh, k, bases.of(kind, each.mu));
    const Complex tilt = each.length() * polar(1, k);
    const auto pointAt = [&](double distance, double step) {
      return panel::Place{each.at(0.4).rounded() + distance * timesI(each.scale), step * tilt};
    };
    const panel::Basis& charges = bases.of(panel::LayerKind::Charge, each.mu);
    const auto rowAt = [&](panel::Place point, Complex along) {
      std::array<double, 12> row{};
      layer.nearRow(point, each.poleOf(point), row.data());
      layer.addNearSlope(point, each.poleOf(point), along, charges, row.data());
      return row;
    };
    const auto ahead = rowAt(pointAt(0.2, kStep), {});
    const auto behind = rowAt(pointAt(0.2, -kStep), {});
    const auto tilted = rowAt(pointAt(0.2, 0), tilt);
    for (int n = 0; n < 12; ++n) {
      const double expected = 0.5 * (ahead[n] + behind[n]) + (ahead[n] - behind[n]) / (2 * kStep);
      CHECK(std::abs(tilted[n] - expected) < 1e-7);
    }

    std::vector<Complex> differences;
    for (const panel::Place& point : layer.points) differences.push_back(pointAt(0.7, 0) - point);
    std::array<double, 12> far{};
    layer.farRow(differences, tilt, far.data());
    CHECK(std::abs(rowAt(pointAt(0.7, 0), tilt)[1] - far[1]) < 1e-7);
  }
}

TEST_CASE("the wedge map of a corner panel stays on its arc") {
  const panel::Mesh mesh = meshOf(condenser(unitDisk(), {lens(0.8, 0.3)}));
  int corners = 0;
  for (const panel::Panel& each : mesh.panels()) {
    if (!each.corner) continue;
    ++corners;
    CHECK(each.analytic);
    CHECK(std::abs(each.mu - kPi / (2 * kPi - 4 * std::atan(0.3 / 0.8))) < 1e-14);
    CHECK(mesh.rayOf(each).arc.distance(each.at(0.37).rounded()) < 1e-15);
    CHECK(abs(each.at(1) - each.end) < 1e-15);
  }
  CHECK(corners == 4);
}

TEST_CASE("the two sides of a needle are cut at the same places") {
  const panel::Mesh mesh =
      meshOf(condenser(unitDisk(), {polygon({{-0.3, 0}, {0.5, 0}, {-0.5, 1e-6}})}));
  std::vector<double> excess(mesh.size());
  for (int i = 0; i < mesh.size(); i += 3) excess[i] = 2;
  const panel::Mesh finer = mesh.refined(excess);
  REQUIRE(finer.size() > mesh.size());
  for (const panel::Panel& each : finer.panels()) {
    if (finer.rayOf(each).curve == 0) continue;
    const auto opposite = [&](const panel::Panel& other) {
      return finer.rayOf(other).edge != finer.rayOf(each).edge &&
             std::min(abs(other.start - each.end), abs(other.end - each.end)) < 1e-5;
    };
    CHECK(std::any_of(finer.panels().begin(), finer.panels().end(), opposite));
  }
}

TEST_CASE("a ring has its capacity, its charge along each edge and its conjugate potential") {
  const Solution solution =
      solve(condenser(unitDisk(), {Shape::disk({}, 0.5, atPotential(1))}), solvePanel);
  const double capacity = 2 * kPi / std::log(2);
  CHECK(std::abs(solution.value - capacity) <= *solution.error);
  const EdgeCharge half = solution.field->charge(2);
  CHECK(std::abs(half.cumulative.back() - capacity / 2) < 1e-12);
  const Frame& frame = solution.domain->frame();
  const std::vector<double> v = solution.field->stream(
      std::vector{frame.toUnit(polar(0.7, 0.5)), frame.toUnit(polar(0.9, 1))});
  CHECK(std::abs(std::remainder(v[1] - v[0] + 0.5 / std::log(2), capacity)) < 1e-12);
}

TEST_CASE("walls, slits and floating plates give a symmetric matrix") {
  Problem problem = condenser(
      unitDisk(), {Shape::slit({{{-0.6, 0}}, {{-0.2, 0.1}}, {{-0.3, 0.4}}}, atPotential(1)),
                   square({0.3, 0.3}, 0.1, kFloating), square({0.2, -0.4}, 0.2, kInsulated)});
  problem.probes = {{0.3, 0.41}};
  const Solution solution = solve(problem, solvePanel, {1e-6, 0, true, {}});
  CHECK(solution.converged);
  CHECK(std::abs(solution.matrix[0][1] - solution.matrix[1][0]) < 1e-7);
  CHECK(std::abs(*solution.plates[1].potential + solution.matrix[1][0] / solution.matrix[1][1]) <
        1e-7);
  CHECK(std::abs(*solution.probes[0] - *solution.plates[1].potential) < 0.01);
}

TEST_CASE("a mesh that is large enough for the tree code gives the same ring") {
  constexpr int kArcs = 600;
  std::vector<Node> nodes(kArcs);
  for (int k = 0; k < kArcs; ++k)
    nodes[k] = {polar(0.5, 2 * kPi * k / kArcs), std::tan(0.5 * kPi / kArcs)};
  const Solution solution = solve(condenser(unitDisk(), {Shape::path(nodes, atPotential(1))}),
                                  solvePanel, {1e-4, 0, false, {}});
  CHECK(solution.unknowns > 3000);
  CHECK(std::abs(solution.value - 2 * kPi / std::log(2)) <= *solution.error);
}

TEST_CASE("too little memory is refused, or ends the refinement early") {
  const Problem problem = condenser(
      unitDisk(), {Shape::slit({{{-0.5, 0}}, {{0, 0.3}}, {{0.1, -0.4}}}, atPotential(1))});
  const Solution full = solve(problem, solvePanel);
  // As the memory grows: 0 for a refusal, 1 for a value cut short, 2 for the whole.
  std::vector<int> outcomes;
  for (int step = 0; step < 9; ++step) {
    Context little({}, 4e5 * std::pow(1.2, step));
    try {
      const Solution partial = solve(problem, solvePanel, {}, little);
      outcomes.push_back(partial.converged ? 2 : 1);
      CHECK(std::abs(partial.value - full.value) <= *partial.error + *full.error);
    } catch (const Error& error) {
      outcomes.push_back(0);
      CHECK(error.code == ErrorCode::Limit);
    }
  }
  outcomes.erase(std::unique(outcomes.begin(), outcomes.end()), outcomes.end());
  CHECK(outcomes == std::vector{0, 1, 2});
}
