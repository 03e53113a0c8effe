// Where field lines start, so that they have equal flux between them and the scene's symmetry.
#pragma once

#include <optional>
#include <vector>

#include "picture/sources.hpp"

namespace arccap::picture {

/// However small a flux per line is asked for.
inline constexpr int kMostLines = 2000;

struct Seeding {
  std::vector<Seed> seeds;
  double flux = 0;        ///< Between neighbours.
  bool symmetric = true;  ///< Unless the lines are too few for a rotation of high order.
};

/// About `lines` seeds, or with a positive `flux` one for each such flux. `symmetry.keeping` takes
/// them onto each other. They lie evenly on either side of `pivot`, if there is one.
Seeding seedsOf(const Sources& sources, const Symmetry& symmetry, int lines, double flux,
                const std::optional<Source>& pivot);

}  // namespace arccap::picture
