// The Möbius maps T(z) = (z - a) / (1 - conj(a) z), |a| < 1, which keep the unit disk.
#pragma once

#include "geometry/arc.hpp"
#include "geometry/problem.hpp"

namespace arccap {

Complex mobiusImage(Complex a, Complex z);
Arc mobiusImage(Complex a, const Arc& arc);
Circle mobiusImage(Complex a, const Circle& circle);
/// How far an arc that the map gave may lie from the true image.
double mobiusRounding(const Arc& image);

/// The problem with its own map applied to its shapes. Throws Error if the map's pole lies on or in
/// a shape, which it would tear or turn inside out.
Problem withMobiusApplied(const Problem& problem);

}  // namespace arccap
