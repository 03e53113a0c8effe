#include "geometry/mobius.hpp"

#include <algorithm>

#include "base/double_double.hpp"
#include "base/error.hpp"
#include "geometry/contact.hpp"
#include "geometry/shape.hpp"
#include "geometry/thresholds.hpp"

namespace arccap {
namespace {

struct WideComplex {
  DoubleDouble x;
  DoubleDouble y;

  Complex rounded() const { return {x.high, y.high}; }
};

/// 1 - conj(a) z. Near the rim it cancels, and would cost the image as many digits as 1 - |a| has
/// zeros.
WideComplex denominatorAt(Complex a, Complex z) {
  return {DoubleDouble{1} - exactProduct(a.x, z.x) - exactProduct(a.y, z.y),
          exactProduct(a.y, z.x) - exactProduct(a.x, z.y)};
}

bool reaches(const Shape& shape, Complex z) {
  bool inside = false;
  for (const Arc& arc : arcsOf(shape)) {
    if (arc.distance(z) < kTouching * abs(z)) return true;
    inside = inside != crossesRay(arc, z);
  }
  return inside && shape.kind != ShapeKind::Slit;
}

Shape mapped(const Problem& problem, int plate) {
  const Complex a = *problem.mobius;
  const Complex pole = inverse(conj(a));
  Shape shape = shapeAt(problem, plate);
  if (isFinite(pole) && reaches(shape, pole)) {
    throw Error(ErrorCode::Geometry,
                "The Möbius map sends " + describePoint(pole) + " to infinity, which would turn " +
                    describeShape(problem, plate) +
                    " inside out. Move a nearer to 0, or scale the scene into the unit disk.",
                "mobius", pole);
  }
  if (shape.kind == ShapeKind::Circle) {
    shape.circle = mobiusImage(a, shape.circle);
    return shape;
  }
  const std::vector<Arc> arcs = arcsOf(shape);
  for (int i = 0; i < count(arcs); ++i) shape.nodes[i].bulge = mobiusImage(a, arcs[i]).bulge;
  for (Node& node : shape.nodes) node.at = mobiusImage(a, node.at);
  return shape;
}

}  // namespace

Complex mobiusImage(Complex a, Complex z) { return (z - a) / denominatorAt(a, z).rounded(); }

Arc mobiusImage(Complex a, const Arc& arc) {
  // Half the sweep is the angle from the first tangent to the chord, and the map turns both by
  // known angles. Mapping a third point instead would lose the digits of a short arc.
  const double turn =
      arg(denominatorAt(a, arc.start).rounded() / denominatorAt(a, arc.end).rounded());
  return {mobiusImage(a, arc.start), mobiusImage(a, arc.end),
          std::tan(std::atan(arc.bulge) + 0.5 * turn)};
}

Circle mobiusImage(Complex a, const Circle& circle) {
  // With d the denominator at the centre c, the image has the centre ((c - a) conj(d) + a r²) /
  // power and the radius r (1 - |a|²) / |power|, where power = |d|² - |a|² r².
  const WideComplex d = denominatorAt(a, circle.center);
  const WideComplex offset{exactSum(circle.center.x, -a.x), exactSum(circle.center.y, -a.y)};
  const DoubleDouble square = exactProduct(circle.radius, circle.radius);
  const DoubleDouble shrink = denominatorAt(a, a).x;
  const double power = (d.x * d.x + d.y * d.y - (DoubleDouble{1} - shrink) * square).high;
  const WideComplex center{offset.x * d.x + offset.y * d.y + DoubleDouble{a.x} * square,
                           offset.y * d.x - offset.x * d.y + DoubleDouble{a.y} * square};
  return {center.rounded() / power, circle.radius * (shrink.high / std::abs(power))};
}

double mobiusRounding(const Arc& image) {
  // Each end is good to two roundings. An arc that is nearly a whole circle magnifies that, and the
  // rounding of its angle, by its bulge.
  const double size = std::max(abs(image.start), abs(image.end)) + 0.25 * image.length();
  return 2 * kEpsilon * size * std::max(1.0, std::abs(image.bulge));
}

Problem withMobiusApplied(const Problem& problem) {
  Problem image = problem;
  image.mobius.reset();
  if (!problem.mobius || *problem.mobius == Complex{}) return image;
  if (!(norm(*problem.mobius) < 1)) {
    throw Error(ErrorCode::Geometry, "The Möbius point must lie inside the unit circle.", "mobius",
                problem.mobius);
  }
  if (problem.boundary) image.boundary = mapped(problem, -1);
  for (int i = 0; i < count(problem.plates); ++i) image.plates[i] = mapped(problem, i);
  return image;
}

}  // namespace arccap
