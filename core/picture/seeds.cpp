// 1. The stretches that a symmetry takes onto each other form a family. A closed stretch that m
//    rotations keep is cut into m sectors, where its field is weakest; any other is one sector.
// 2. Each sector gets the nearest whole number of lines, centred in it. What the rounding
//    leaves over thus falls where the lines are farthest apart.
// 3. One sector of a family is seeded, and the symmetries carry its seeds to the rest.
#include "picture/seeds.hpp"

#include <algorithm>

namespace arccap::picture {
namespace {

/// The fluxes of two stretches that are each other's images differ by less than this share. More
/// than that is a narrow gap that is only nearly symmetric.
constexpr double kSameFlux = 0.03;
/// Added before rounding, so that the solver's error does not settle 32 lines over 64 sectors.
constexpr double kTieBreak = 0.013;
/// Beyond this order, a rotation that would take more lines than were asked for is given up.
constexpr int kHighestForcedOrder = 12;

struct Family {
  int stretch = 0;
  std::vector<Isometry> isometries;
  int sectors = 1;        ///< In the whole family.
  double flux = 0;        ///< Of a sector.
  double middle = 0;      ///< The flux before the middle of the sector that is seeded.
  bool mirrored = false;  ///< Whether a mirror passes through that middle.
  int lines = 0;          ///< In a sector.
};

/// The group, or if its order is too high for so few lines, the largest subgroup that is not.
std::vector<Isometry> affordable(std::vector<Isometry> group, double lines) {
  const auto isMirror = [](const Isometry& isometry) { return isometry.mirror; };
  const int order =
      count(group) - static_cast<int>(std::count_if(group.begin(), group.end(), isMirror));
  if (order <= kHighestForcedOrder || order <= lines + 0.5) return group;
  int kept = std::max(1, static_cast<int>(std::round(lines)));
  while (order % kept != 0) --kept;
  const auto mirror = std::find_if(group.begin(), group.end(), isMirror);
  const Complex first = mirror == group.end() ? Complex{1, 0} : mirror->turn;
  std::erase_if(group, [&](const Isometry& isometry) {
    const double angle = arg(isometry.mirror ? isometry.turn / first : isometry.turn);
    return std::abs(std::remainder(angle, 2 * kPi / kept)) > kPi / order;
  });
  return group;
}

/// Marks the family's stretches as `taken`.
Family familyOf(const Sources& sources, int first, const std::vector<Isometry>& isometries,
                std::vector<bool>& taken) {
  const Stretch& stretch = sources.stretches()[first];
  // Off any axis. Where its images land tells what each isometry does to the stretch.
  const double sample = 0.3819660113 * stretch.flux;
  std::vector<int> members;
  std::optional<double> axis;
  int turns = 0;
  int rotations = 0;
  for (const Isometry& isometry : isometries) {
    const std::optional<Source> image = sources.image(stretch.at(sample), isometry);
    const bool alike =
        image && !taken[image->stretch] &&
        std::abs(sources.stretches()[image->stretch].flux / stretch.flux - 1) < kSameFlux;
    if (!alike) break;
    members.push_back(image->stretch);
    if (image->stretch == first && isometry.mirror) axis = (sample + image->before) / 2;
    if (image->stretch == first && !isometry.mirror) ++turns;
    if (!isometry.mirror) ++rotations;
  }
  Family family{first, isometries};
  if (members.size() < isometries.size() || turns == 0) {
    family.isometries = {Isometry{}};
    members = {first};
    axis.reset();
    turns = rotations = 1;
  }
  for (const int member : members) taken[member] = true;

  family.mirrored = axis.has_value();
  family.sectors = axis ? rotations : count(family.isometries);
  family.flux = stretch.flux / turns;
  family.middle = family.flux / 2 + (stretch.closed ? stretch.weakest(turns) : 0);
  // The mirrors of a closed stretch lie half a sector apart.
  if (axis && stretch.closed)
    family.middle += std::remainder(*axis - family.middle, family.flux / 2);
  return family;
}

/// Gives each family its lines, and returns the number of all.
int shareOut(std::vector<Family>& families, double spacing) {
  int all = 0;
  double owed = 0;  // Sectors too weak for a line of their own take turns.
  for (Family& family : families) {
    const double fair = family.flux / spacing;
    const double due = fair < 1 ? std::clamp(fair + owed / family.sectors, 0.0, 1.0) : fair;
    family.lines = static_cast<int>(std::round(due + kTieBreak));
    if (fair < 1) owed += family.sectors * (fair - family.lines);
    all += family.sectors * family.lines;
  }
  return all;
}

/// The middle of a mirrored sector, put exactly on the mirror.
Seed onAxis(const Sources& sources, const Family& family, const Seed& near) {
  Complex across{kInfinity, 0};
  Complex axis;
  for (const Isometry& isometry : family.isometries) {
    const Complex step = isometry.point(near.point()) - near.point();
    if (!isometry.mirror || norm(step) >= norm(across)) continue;
    across = step;
    axis = polar(1, arg(isometry.turn) / 2);
  }
  const std::optional<Source> found = sources.find(near.point() + across / 2, near.normal());
  Seed seed = found ? found->seed : near;
  // The mirror of a smooth edge is its normal. Any other passes through the nearer vertex.
  if (std::abs(cross(axis, seed.normal())) > kSlightestCorner) seed.t = seed.t < 0 ? -1 : 1;
  // At a tip, the way into the domain is along the edge, beyond its end.
  const Complex inward = seed.normal() + kSlightestCorner * seed.t * seed.face->arc.tangent(seed.t);
  seed.axis = dot(axis, inward) < 0 ? -axis : axis;
  return seed;
}

void sow(const Sources& sources, const Family& family, double spacing, std::vector<Seed>& seeds) {
  const Stretch& stretch = sources.stretches()[family.stretch];
  // The outermost lines stay a quarter of a spacing inside their sector.
  const double step = std::min(spacing, family.flux / (family.lines - 0.5));
  for (int k = 0; k < (family.mirrored ? (family.lines + 1) / 2 : family.lines); ++k) {
    const Seed seed = stretch.at(family.middle + (k - (family.lines - 1) / 2.0) * step);
    const bool axial = family.mirrored && 2 * k + 1 == family.lines;
    for (int g = 0; g < count(family.isometries); ++g) {
      if (axial && family.isometries[g].mirror) continue;
      std::optional<Seed> image = seed;
      if (g > 0) {
        const std::optional<Source> found = sources.image(seed, family.isometries[g]);
        image = found ? std::optional(found->seed) : std::nullopt;
      }
      if (image) seeds.push_back(axial ? onAxis(sources, family, *image) : *image);
    }
  }
}

}  // namespace

Seeding seedsOf(const Sources& sources, const Symmetry& symmetry, int lines, double flux,
                const std::optional<Source>& pivot) {
  const std::vector<Stretch>& stretches = sources.stretches();
  double total = 0;
  for (const Stretch& stretch : stretches) total += stretch.flux;
  if (!(total > 0)) return {{}, flux};
  // Too many lines are thinned to every second, third, ... one.
  double spacing =
      flux > 0 ? flux * std::max(1.0, std::ceil(total / kMostLines / flux)) : total / lines;
  if (!std::isfinite(spacing)) spacing = total / kMostLines;

  const std::vector<Isometry> isometries = affordable(symmetry.keeping, total / spacing);
  std::vector<Family> families;
  std::vector<bool> taken(stretches.size());
  for (int s = 0; s < count(stretches); ++s) {
    if (!taken[s]) families.push_back(familyOf(sources, s, isometries, taken));
  }

  int all = shareOut(families, spacing);
  if (all == 0 && !(flux > 0)) {
    families.front().lines = 1;
    all = families.front().sectors;
  }
  // A circle has no weak side to hide a remainder in.
  if (all > 0 && (symmetry.round || !(flux > 0))) spacing = total / all;

  Seeding seeding{{}, spacing, isometries.size() == symmetry.keeping.size()};
  for (Family& family : families) {
    const Stretch& stretch = stretches[family.stretch];
    if (symmetry.round && stretch.closed) {
      // No place is weakest, so the lines are set about the top.
      const Seed any = stretch.at(0);
      const Arc& arc = any.face->arc;
      const Complex up{0, arc.curvature() > 0 ? -1.0 : 1.0};
      const Complex top = any.point() + (any.normal() - up) / arc.curvature();
      if (const auto found = sources.find(top, up)) family.middle = found->before;
    }
    if (pivot && pivot->stretch == family.stretch) {
      family.middle = stretch.closed ? pivot->before
                                     : family.middle + std::remainder(pivot->before - family.middle,
                                                                      spacing / 2);
    }
    sow(sources, family, spacing, seeding.seeds);
  }
  return seeding;
}

}  // namespace arccap::picture
