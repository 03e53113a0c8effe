#include "trapezoid/estimate.hpp"

#include <algorithm>

namespace arccap::trapezoid {
namespace {

constexpr double kSafety = 2;
/// A corner's error falls by 2^-2.5 to 2^-3 in the end, however fast the sequence seems to fall.
constexpr double kBestRate = 0.2;
/// Errors of two orders can cancel in one change, so none counts as less than this share of the
/// change before.
constexpr double kLeastShare = 0.125;

}  // namespace

Estimate estimateOf(const std::vector<double>& values, const Level& last) {
  const auto change = [&](int back) {
    return std::abs((values.end()[-1 - back] - values.end()[-2 - back]) / last.value);
  };
  const double latest = change(0);
  const double earlier = change(1);
  // A change that noise explains says nothing about the rate.
  const double rate =
      std::clamp((latest - last.noise) / (earlier + last.noise), kBestRate, kWorstRate);
  const double toCome = std::max(latest, kLeastShare * earlier) * rate / (1 - rate);
  const double ofRule = kSafety * std::max(toCome, last.defect);
  return {ofRule + last.noise, rate, toCome < last.noise / 4};
}

}  // namespace arccap::trapezoid
