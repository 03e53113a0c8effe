// What a degree may cost, and what is said when it cannot be had.
#pragma once

#include <optional>
#include <string>

#include "fem/discretization.hpp"
#include "model/method.hpp"

namespace arccap::fem {

/// The work of all degrees together, in the units of Discretization::Cost. The matrix may take as
/// much again.
inline constexpr double kMostWork = 40;
/// A fixed degree is asked for on purpose, and may take this long.
inline constexpr double kMostWorkAtFixedDegree = 300;

/// A higher degree is of no use once its part of an error is under this share of the whole.
inline constexpr double kNotWorthADegree = 0.2;
inline constexpr const char* kRoundingReason =
    "rounding in double precision allows no better on this scene";

/// Why a degree of this cost is out of reach, if it is.
std::optional<std::string> obstacleTo(int degree, const Discretization::Cost& cost, double workLeft,
                                      const Context& context);

/// Checks the memory first. Its progress counts from `from` to `to`.
Discretization discretize(const Mesh& mesh, const Skeleton& skeleton, int degree, Context& context,
                          double from, double to);

[[noreturn]] void refuseIllConditioned();

}  // namespace arccap::fem
