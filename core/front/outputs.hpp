// From what a method found, by conductor and in unit coordinates, to what the scene asked for: the
// numbers of each plate and of each probe, with their errors.
#pragma once

#include <span>
#include <vector>

#include "front/solve.hpp"

namespace arccap {

/// The probes that lie in the domain or on its walls, in its unit coordinates.
std::vector<Complex> probesInField(const Domain& domain, std::span<const Complex> probes);

/// Each fills in its part of a Solution that has its domain, potentials and field.
void reportPlates(const MethodResult& result, Solution& solution);
void reportMatrix(const MethodResult& result, Solution& solution);
void reportProbes(std::span<const Complex> probes, Solution& solution);

}  // namespace arccap
