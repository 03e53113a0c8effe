// The strongest field on each conductor.
#pragma once

#include <vector>

#include "front/solve.hpp"

namespace arccap::picture {

/// Lengths and fields are in the scene's units.
struct Peak {
  int conductor = 0;
  int plate = -1;       ///< -1 for the boundary.
  double strength = 0;  ///< The largest |∇u|; infinite at a singular corner.
  double error = 0;     ///< Of a finite strength; infinite if there is no estimate.
  Complex at;           ///< Of several singular corners, the one where the field grows fastest.
  /// The other singular corners, or the other maxima that are within their errors of the peak.
  std::vector<Complex> others;
  /// The true peak lies within this distance of `at`, or of one of `others`.
  double placeError = 0;
  int corners = 0;       ///< The number of singular corners.
  bool uniform = false;  ///< The field is within its error of the peak all over the conductor.
};

/// One for each conductor of the domain. Needs a solution of the panel method.
std::vector<Peak> peaksOf(const Solution& solution);

}  // namespace arccap::picture
