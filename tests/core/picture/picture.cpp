#include <algorithm>

#include "panel/panel.hpp"
#include "picture/contours.hpp"
#include "picture/elements.hpp"
#include "picture/faces.hpp"
#include "picture/field_lines.hpp"
#include "picture/patch.hpp"
#include "support/catch.hpp"

using namespace arccap;
using namespace arccap::picture;

namespace {

Solution solved(const Problem& problem, double tolerance = 1e-9) {
  Settings settings;
  settings.tolerance = tolerance;
  return solve(problem, solvePanel, settings);
}

Problem inUnitDisk(std::vector<Shape> plates) {
  Problem problem;
  problem.boundary = Shape::disk({0, 0}, 1, atPotential(0));
  problem.plates = std::move(plates);
  return problem;
}

Problem annulus() { return inUnitDisk({Shape::disk({0, 0}, 0.25, atPotential(1))}); }

/// A bent slit, a floating lens and an insulating triangle.
Problem medley() {
  return inUnitDisk({
      Shape::slit({{{-0.6, -0.2}, 0.3}, {{0, 0}}, {{0, 0.5}}}, atPotential(1)),
      Shape::path({{{0.3, -0.1}, 0.4}, {{0.7, 0.2}, 0.4}}, kFloating),
      Shape::path({{{-0.2, -0.7}}, {{0.3, -0.7}}, {{0.1, -0.4}}}, kInsulated),
  });
}

/// The rectangle 0, 2, 2 + i, i, in which u = x / 2.
Problem rectangle() {
  Problem problem;
  problem.kind = ProblemKind::Quadrilateral;
  problem.boundary = Shape::path({{{0, 0}}, {{2, 0}}, {{2, 1}}, {{0, 1}}}, atPotential(0));
  problem.corners = {0, 1, 2, 3};
  return problem;
}

/// The segment [-1, 1], whose Green's function is Re arccosh z.
Problem segment() {
  Problem problem;
  problem.kind = ProblemKind::Logarithmic;
  problem.plates = {Shape::slit({{{-1, 0}}, {{1, 0}}}, atPotential(1))};
  return problem;
}

Window around(const Solution& solution, int pixels) {
  const Box box = solution.domain->bounds();
  const double side = 1.25 * box.size();
  return {box.center() - Complex{side, side} / 2, side / pixels, pixels, pixels};
}

std::vector<Complex> inScene(const Solution& solution, std::span<const Complex> line) {
  std::vector<Complex> points;
  for (const Complex z : line) points.push_back(solution.domain->frame().toScene(z));
  return points;
}

template <class Measure>
double worst(const std::vector<Complex>& points, const Measure& measure) {
  double most = 0;
  for (const Complex z : points) most = std::max(most, std::abs(measure(z)));
  return most;
}

double areaOf(std::span<const Complex> polygon) {
  double twice = 0;
  for (int k = 0; k < count(polygon); ++k)
    twice += cross(polygon[k], polygon[(k + 1) % count(polygon)]);
  return twice / 2;
}

}  // namespace

TEST_CASE("a patch reproduces a harmonic polynomial of degree 5, and notices degree 6") {
  const Complex corner{0.5, 0.5};
  const auto power = [](Complex z, int degree) {
    Complex product{1, 0};
    for (int k = 1; k < degree; ++k) product *= z - Complex{0.3, 0.1};
    return FieldValue{(product * (z - Complex{0.3, 0.1})).x, conj(degree * product)};
  };
  const auto patchOf = [&](int degree) {
    return Patch(corner, {power(corner, degree), power(timesI(corner), degree),
                          power(-corner, degree), power(-timesI(corner), degree)});
  };
  const Complex z{0.2, -0.4};
  CHECK(std::abs(patchOf(5).potential(z) - power(z, 5).potential) < 1e-14);
  CHECK(std::abs(patchOf(5).strength(z) - abs(power(z, 5).gradient)) < 1e-14);
  CHECK(patchOf(4).error() < 1e-14);
  CHECK(patchOf(6).error() > 1e-2);
}

TEST_CASE("a mirror inverts in the arc's circle") {
  const Mirror mirror = Mirror::near({{1, 0}, {-1, 0}, 1}, {0.3, 0.8});
  const Complex z{0.9, 0.7};
  CHECK(abs(mirror.image(z) - z / norm(z)) < 1e-14);
  CHECK(mirror.height(z) < 0);
  // log|z| changes sign under that inversion.
  CHECK(abs(mirror.pulledBack(z, inverse(conj(mirror.image(z)))) + inverse(conj(z))) < 1e-14);
}

TEST_CASE("a raster matches the field at its pixels, and covers the domain and its rim") {
  for (const Problem& problem : {annulus(), medley(), rectangle(), segment()}) {
    const Solution solution = solved(problem);
    const Window window = around(solution, 160);
    const Raster raster = rasterize(solution, window, {3e-4, true});
    CHECK(raster.evaluations < 160 * 160 / 6);

    std::vector<int> pixels;
    std::vector<Complex> points;
    int wronglyBlank = 0;
    int wronglyFilled = 0;
    for (int k = 0; k < 160 * 160; ++k) {
      const int row = k / 160;
      const Complex z = window.at(k % 160 + 0.5, row + 0.5);
      const Location location = solution.domain->locate(z);
      const bool inside = location.kind == Location::Kind::InDomain;
      const double away = location.distance / window.pixel;
      const bool blank = std::isnan(raster.potential[k]) || std::isnan(raster.strength[k]);
      if (blank && (inside || away < 1.2)) ++wronglyBlank;
      if (!blank && !inside && away > 2) ++wronglyFilled;
      if (!inside || k % (away < 2 ? 3 : 47) != 0) continue;
      pixels.push_back(k);
      points.push_back(z);
    }
    CHECK(wronglyBlank == 0);
    CHECK(wronglyFilled == 0);

    const auto exact = solution.field->evaluate(points, 1e-9);
    double potentialError = 0;
    double strengthError = 0;
    for (int k = 0; k < count(pixels); ++k) {
      const double strength = abs(exact[k].gradient) / solution.domain->frame().scale;
      potentialError =
          std::max(potentialError, std::abs(raster.potential[pixels[k]] - exact[k].potential));
      strengthError = std::max(strengthError,
                               std::abs(raster.strength[pixels[k]] - strength) / (strength + 0.1));
    }
    CHECK(potentialError < 5e-4);
    CHECK(strengthError < 0.05);
  }
}

TEST_CASE("an annulus has circles for equipotentials and evenly spaced rays for field lines") {
  const Solution solution = solved(annulus());
  const Polylines circles = contours(rasterize(solution, around(solution, 200)), {0.75, 0.5});
  REQUIRE(circles.size() == 2);
  for (int k = 0; k < 2; ++k) {
    const std::vector<Complex> circle = inScene(solution, circles[k]);
    const double radius = std::pow(0.25, circles.values[k]);
    CHECK(circle.front() == circle.back());
    CHECK(worst(circle, [&](Complex z) { return abs(z) - radius; }) < 3e-4);
    CHECK(relativeError(areaOf(circle), kPi * radius * radius) < 5e-3);
  }

  const Polylines rays = fieldLines(solution, {12}).lines;
  REQUIRE(rays.size() == 12);
  for (int k = 0; k < 12; ++k) {
    const std::vector<Complex> ray = inScene(solution, rays[k]);
    const Complex neighbour = inScene(solution, rays[(k + 1) % 12]).back();
    CHECK(std::abs(abs(ray.front()) - 0.25) < 1e-12);
    CHECK(std::abs(abs(ray.back()) - 1) < 1e-12);
    CHECK(worst(ray, [&](Complex z) { return cross(z, ray.back()); }) < 1e-4);
    CHECK(std::abs(std::abs(arg(neighbour / ray.back())) - kPi / 6) < 1e-3);
  }
}

TEST_CASE("field lines leave both sides of a segment for infinity, on confocal hyperbolas") {
  const Solution solution = solved(segment());
  const Polylines lines = fieldLines(solution, {10}).lines;
  REQUIRE(lines.size() == 10);
  std::vector<double> angles;
  for (int k = 0; k < 10; ++k) {
    const std::vector<Complex> line = inScene(solution, lines[k]);
    CHECK(abs(line.back()) > 1e3);
    CHECK(worst(line, [&](Complex z) { return (abs(z + 1) - abs(z - 1)) / 2 - line.front().x; }) <
          3e-3);
    angles.push_back(arg(line.back()));
  }
  std::sort(angles.begin(), angles.end());
  for (int k = 1; k < 10; ++k) CHECK(std::abs(angles[k] - angles[k - 1] - kPi / 5) < 1e-2);
}

TEST_CASE("a close-up has lines of its own, at equal flux, however deep it is") {
  const Solution solution = solved(segment());
  const Frame& frame = solution.domain->frame();
  for (const double side : {1e-2, 1e-7}) {
    const double pixel = side / 200 / frame.scale;
    const Window window{frame.toUnit({1, 0}) - Complex{100, 100} * pixel, pixel, 200, 200};
    const Polylines lines = fieldLines(solution, {12, 0, 4e-4, window}).lines;
    REQUIRE(std::abs(lines.size() - 12) <= 1);
    // Near the tip the stream function is Im √(2(z - 1)).
    const auto stream = [&](Complex z) { return std::sqrt((abs(z - 1) - (z.x - 1)) / side); };
    std::vector<double> levels;
    for (int k = 0; k < lines.size(); ++k) {
      const std::vector<Complex> line = inScene(solution, lines[k]);
      CHECK(worst(line, [&](Complex z) { return stream(z) - stream(line.front()); }) < 5e-3);
      CHECK(window.box().distance(lines[k].back()) > 0);
      if (line.front().y == 0) levels.push_back(std::copysign(stream(line.back()), line.back().y));
    }
    std::sort(levels.begin(), levels.end());
    REQUIRE(levels.size() >= 10);
    for (int k = 1; k < count(levels); ++k)
      CHECK(relativeError(levels[k] - levels[k - 1], levels[1] - levels[0]) < 0.04);
  }
}

TEST_CASE("field lines run between walls, half a spacing from them") {
  const Solution solution = solved(rectangle());
  const Polylines lines = fieldLines(solution, {4}).lines;
  REQUIRE(lines.size() == 4);
  std::vector<double> heights;
  for (int k = 0; k < 4; ++k) {
    const std::vector<Complex> line = inScene(solution, lines[k]);
    CHECK(line.front().x == 2);
    CHECK(line.back().x == 0);
    CHECK(worst(line, [&](Complex z) { return z.y - line.front().y; }) < 1e-4);
    CHECK(std::abs(lines.values[k] - 0.125) < 1e-6);
    heights.push_back(line.front().y);
  }
  std::sort(heights.begin(), heights.end());
  for (int k = 0; k < 4; ++k) CHECK(std::abs(heights[k] - 0.25 * (k + 0.5)) < 1e-6);
}

TEST_CASE("field lines go downhill from conductor to conductor, through a floating plate too") {
  const Solution solution = solved(medley(), 1e-6);
  const Domain& domain = *solution.domain;
  const Polylines lines = fieldLines(solution, {24}).lines;
  REQUIRE(std::abs(lines.size() - 24) <= 1);
  int intoLens = 0;
  int outOfLens = 0;
  for (int k = 0; k < lines.size(); ++k) {
    const Location start = domain.locate(lines[k].front());
    const Location end = domain.locate(lines[k].back());
    REQUIRE(end.distance < 1e-12);
    const Edge& from = domain.edges()[start.edge];
    const Edge& to = domain.edges()[end.edge];
    REQUIRE_FALSE(to.isWall());
    CHECK(solution.potentials[from.conductor] > solution.potentials[to.conductor]);
    outOfLens += from.curve == 2 ? 1 : 0;
    intoLens += to.curve == 2 ? 1 : 0;
  }
  CHECK(intoLens > 1);
  CHECK(std::abs(intoLens - outOfLens) <= 1);
}

TEST_CASE("the plates of a lattice send their few lines all ways") {
  Problem problem;
  for (int k = 0; k < 49; ++k) {
    const int row = k / 7;
    problem.plates.push_back(Shape::disk({1.0 * (k % 7), 1.0 * row}, 0.2, atPotential(k % 2)));
  }
  const Polylines lines = fieldLines(solved(problem, 1e-2), {24, 0, 1e-2}).lines;
  REQUIRE(lines.size() > 16);
  Complex drift;
  for (int k = 0; k < lines.size(); ++k) drift += unit(lines[k][1] - lines[k][0]);
  CHECK(abs(drift) < 0.25 * lines.size());
}

TEST_CASE("a slit's charge is shared between its faces as the field on each side says") {
  const Solution solution =
      solved(inUnitDisk({Shape::slit({{{-0.4, 0.6}}, {{0.4, 0.6}}}, atPotential(1))}));
  const std::vector<Face> faces = facesOf(solution)[1];
  REQUIRE(faces.size() == 2);
  CHECK(relativeError(faces[0].charge.cumulative.back() + faces[1].charge.cumulative.back(),
                      solution.value) < 1e-6);
  for (const Face& face : faces) {
    // The flux through the face, by the midpoint rule in the angle that removes the tips'
    // singularity.
    std::vector<Complex> points;
    points.reserve(40);
    for (int k = 0; k < 40; ++k) {
      points.push_back(face.arc.at(std::cos((k + 0.5) * kPi / 40)) +
                       1e-9 * timesI(face.arc.tangent(0)));
    }
    const auto values = solution.field->evaluate(points, 1e-9);
    double flux = 0;
    for (int k = 0; k < 40; ++k) flux += abs(values[k].gradient) * std::sin((k + 0.5) * kPi / 40);
    CHECK(relativeError(face.charge.cumulative.back(), flux * kPi / 80 * face.arc.length()) < 5e-3);
  }
}

TEST_CASE("a charge band's area follows its charge") {
  const Solution solution = solved(rectangle());
  const Window window = around(solution, 100);
  const Polylines bands = chargeBands(facesOf(solution), window, 0.01);
  REQUIRE(bands.size() == 2);
  for (int k = 0; k < 2; ++k) {
    const bool onTheRight = inScene(solution, bands[k]).front().x > 1;
    CHECK(bands.values[k] == (onTheRight ? 1 : -1));
    CHECK(relativeError(areaOf(bands[k]), 0.01 / solution.domain->frame().scale) < 1e-3);
  }
}

TEST_CASE("the residual on the conductors bounds the error of the potential") {
  const Problem problem =
      inUnitDisk({Shape::path({{{-0.5, 0}, 0.5}, {{0.6, 0}}, {{0, 0.7}}}, atPotential(1))});
  const Solution rough = solved(problem, 1e-3);
  const Solution fine = solved(problem, 1e-11);
  const std::vector<Complex> points{{0.62, 0}, {0, 0.72}, {0, -0.6}, {0.4, 0.4}};
  const auto got = rough.evaluate(points);
  const auto exact = fine.evaluate(points);
  for (int k = 0; k < count(points); ++k) {
    CHECK(std::abs(got[k].potential - exact[k].potential) < boundaryResidual(rough));
  }
  CHECK(boundaryResidual(fine) < 1e-6);
}

TEST_CASE("elements are cut to the window, and those that cannot be seen are left out") {
  const MeshPicture mesh{{{-1e9, -1e9},
                          {1e9, -1e9},
                          {0, 1e9},
                          {50, 50},
                          {60, 50},
                          {50, 60},
                          {1, 1},
                          {1.01, 1},
                          {1, 1.01}},
                         {0, 3, 6, 9},
                         {7, 8, 9}};
  const Polylines seen = visibleElements(mesh, {{0, 0}, 1, 10, 10});
  REQUIRE(seen.values == std::vector<double>{7});
  CHECK(relativeError(areaOf(seen[0]), 18 * 18) < 1e-6);
}
