// At a corner of angle α the field goes as r^(λ - 1), with λ = π/α between two conducting edges and
// π/2α between a conductor and a wall. So the angles tell where it is infinite, unless that term is
// absent. Otherwise each local maximum among samples of the faces is narrowed by golden sections,
// and its place is bracketed by two points where the field is lower in spite of all errors.
#include "picture/peaks.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "geometry/thresholds.hpp"
#include "picture/faces.hpp"

namespace arccap::picture {
namespace {

/// A corner with 1 - λ below this is a tangent joint typed with few digits, a kink of 0.2° at most.
constexpr double kSlightestSingularity = 1e-3;
/// Such a kink raises the field by (1 - λ) log(1/r), which is put into the error down to the
/// shortest length that the geometry tells apart: this is log(1 / kTouching).
constexpr double kKinkGrowth = 28;
/// A singular term is taken to be absent if the field grows by less than this factor between 1e-6
/// and 1e-8 of the corner's size. That tells only where 1 - λ is large enough to show.
constexpr double kNoGrowth = 1.01;
constexpr double kPlainSingularity = 0.02;
/// Samples lie eight to a panel, so none is further than this share below the maximum beside it.
constexpr double kSampleShortfall = 0.1;
/// They narrow a bracket to 1e-8 of itself.
constexpr int kSections = 38;
constexpr double kGoldenShare = 0.3819660112501051;
/// With a larger relative error, any field would pass for uniform.
constexpr double kUniformWithin = 0.01;
/// A bracket needs a fall of two errors, one at each point. A little more mostly saves a round.
constexpr double kFirstFall = 2.1;
constexpr double kWidening = 1.5;
constexpr double kFinestField = 1e-14;

/// A vertex of a conductor with λ < 1.
struct Corner {
  int conductor = 0;
  Complex at;
  Complex inward;     ///< Along the bisector, as long as the distance to the next feature.
  double excess = 0;  ///< 1 - λ
};

std::vector<Corner> sharpCorners(const Domain& domain) {
  std::vector<Corner> corners;
  const auto add = [&](int conductor, const Arc& leaving, double angle, bool mixed) {
    const double excess = 1 - kPi / std::abs(mixed ? 2 * angle : angle);
    if (conductor < 0 || excess <= 8 * kEpsilon) return;
    const auto toFeature = [&](int k) {
      const Arc& arc = domain.edges()[k].arc;
      const bool meets = arc.start == leaving.start || arc.end == leaving.start;
      return meets ? abs(arc.halfChord()) : arc.distance(leaving.start);
    };
    const double size = domain.index().nearest(leaving.start, toFeature).distance;
    corners.push_back(
        {conductor, leaving.start, leaving.tangent(-1) * polar(size, angle / 2), excess});
  };
  for (int k = 0; k < count(domain.edges()); ++k) {
    const Edge& edge = domain.edges()[k];
    const Edge& before = domain.edges()[edge.previous < 0 ? k : edge.previous];
    double angle = domain.angleAtStart(k);
    // The wider side of a slit's bend may be its right.
    if (domain.curves()[edge.curve].slit && angle < kPi) angle -= 2 * kPi;
    add(std::max(edge.conductor, before.conductor), edge.arc, angle,
        edge.isWall() != before.isWall());
    if (edge.next < 0) add(edge.conductor, edge.arc.reversed(), 2 * kPi, false);
  }
  return corners;
}

std::vector<double> strengthsAt(const Solution& solution, const std::vector<Complex>& points) {
  std::vector<double> strengths;
  if (points.empty()) return strengths;
  for (const FieldValue& value : solution.field->evaluate(points, kFinestField))
    strengths.push_back(abs(value.gradient));
  return strengths;
}

/// Fills in the peaks that are infinite. Returns, by conductor, the largest 1 - λ of its kinks.
std::vector<double> findSingular(const Solution& solution, std::vector<Peak>& peaks) {
  const std::vector<Corner> corners = sharpCorners(*solution.domain);
  std::vector<Complex> points;
  for (const Corner& corner : corners) {
    const double nearest = std::max(1e-8, 100 * kOnEdge / abs(corner.inward));
    points.push_back(corner.at + 100 * nearest * corner.inward);
    points.push_back(corner.at + nearest * corner.inward);
  }
  const std::vector<double> strengths = strengthsAt(solution, points);
  std::vector<double> kinks(peaks.size());
  std::vector<double> strongest(peaks.size());
  for (int k = 0; k < count(corners); ++k) {
    const Corner& corner = corners[k];
    if (corner.excess < kSlightestSingularity) {
      kinks[corner.conductor] = std::max(kinks[corner.conductor], corner.excess);
      continue;
    }
    const double close = strengths[2 * k + 1];
    if (corner.excess > kPlainSingularity && close < kNoGrowth * strengths[2 * k]) continue;
    Peak& peak = peaks[corner.conductor];
    peak.strength = kInfinity;
    ++peak.corners;
    // Corners are compared by their fields at one distance, the shortest that there is.
    const double field =
        close * std::pow(abs(points[2 * k + 1] - corner.at) / kTouching, corner.excess);
    Complex lesser = corner.at;
    if (peak.corners == 1 || field > strongest[corner.conductor]) {
      strongest[corner.conductor] = field;
      std::swap(peak.at, lesser);
    }
    if (peak.corners > 1) peak.others.push_back(lesser);
  }
  return kinks;
}

/// Just off a face: a point on a slit belongs to neither side.
Complex beside(const Arc& face, double t) {
  const double margin = 1e-11;
  t = std::clamp(t, -1 + margin, 1 - margin);
  return face.at(t) + 4 * kOnEdge * timesI(face.tangent(t));
}

/// A local maximum on a face, between `low` and `high`.
struct Summit {
  int conductor = 0;
  std::span<const Face> curve;
  int index = 0;  ///< Of its face in the curve.
  double low = 0;
  double t = 0;
  double high = 0;
  double strength = 0;
  /// The samples next but one on either side, and their strengths.
  std::vector<std::pair<Complex, double>> flanks;
  /// What the last section changed. At the end of a face the maximum is not stationary.
  double slack = 0;
  double error = 0;
  /// Along the curve, to points on both sides where the field is below the peak for certain.
  double reach = 0;

  const Arc& face() const { return curve[index].arc; }
  Complex point() const { return face().at(t); }
  /// What the field there reaches for certain. A rough solution has spikes at joints, which are
  /// high and have errors to match.
  double least() const { return std::max(strength - error, 0.0); }
};

void estimateErrors(const Solution& solution, std::vector<Summit>& summits) {
  if (summits.empty()) return;
  std::vector<Complex> points;
  points.reserve(summits.size());
  for (const Summit& summit : summits) points.push_back(beside(summit.face(), summit.t));
  const std::vector<FieldError> errors = solution.field->errors(points);
  for (int k = 0; k < count(summits); ++k) summits[k].error = errors[k].gradient;
}

/// The local maxima of the finite peaks' faces that may be the highest. Sets `weakest` to each
/// conductor's weakest sample.
std::vector<Summit> summitsOf(const Solution& solution,
                              const std::vector<std::vector<Face>>& curves,
                              const std::vector<Peak>& peaks, std::vector<double>& weakest) {
  const Domain& domain = *solution.domain;
  std::vector<std::pair<std::span<const Face>, int>> faces;
  std::vector<Complex> points;
  for (const auto& curve : curves) {
    for (int index = 0; index < count(curve); ++index) {
      const Face& face = curve[index];
      const int conductor = domain.edges()[face.edge].conductor;
      if (conductor < 0 || peaks[conductor].corners > 0) continue;
      faces.emplace_back(curve, index);
      for (const double t : face.charge.t) points.push_back(beside(face.arc, t));
    }
  }
  const std::vector<double> strengths = strengthsAt(solution, points);
  std::vector<Summit> summits;
  int first = 0;
  for (const auto& [curve, index] : faces) {
    const Face& face = curve[index];
    const int conductor = domain.edges()[face.edge].conductor;
    const std::vector<double>& t = face.charge.t;
    for (int k = 0; k < count(t); ++k) {
      const int before = std::max(k - 1, 0);
      const int after = std::min(k + 1, count(t) - 1);
      const double here = strengths[first + k];
      weakest[conductor] = std::min(weakest[conductor], here);
      if (here < strengths[first + before] || here < strengths[first + after]) continue;
      summits.push_back({conductor, curve, index, t[before], t[k], t[after], here, {}});
      for (const int j : {k - 2, k + 2}) {
        if (j >= 0 && j < count(t))
          summits.back().flanks.emplace_back(points[first + j], strengths[first + j]);
      }
    }
    first += count(t);
  }
  estimateErrors(solution, summits);
  std::vector<double> least(peaks.size());
  for (const Summit& summit : summits)
    least[summit.conductor] = std::max(least[summit.conductor], summit.least());
  std::erase_if(summits, [&](const Summit& summit) {
    return summit.strength + summit.error < (1 - kSampleShortfall) * least[summit.conductor];
  });
  return summits;
}

/// All summits at once, so that each section is one batch.
void climb(const Solution& solution, std::vector<Summit>& summits) {
  const auto trialOf = [](const Summit& s) {
    return s.t + kGoldenShare * ((s.high - s.t > s.t - s.low ? s.high : s.low) - s.t);
  };
  std::vector<Complex> points(summits.size());
  for (int section = 0; section < kSections; ++section) {
    for (int k = 0; k < count(summits); ++k)
      points[k] = beside(summits[k].face(), trialOf(summits[k]));
    const std::vector<double> strengths = strengthsAt(solution, points);
    for (int k = 0; k < count(summits); ++k) {
      Summit& summit = summits[k];
      double dropped = trialOf(summit);
      summit.slack = std::abs(strengths[k] - summit.strength);
      if (strengths[k] > summit.strength) {
        summit.strength = strengths[k];
        std::swap(summit.t, dropped);
      }
      (dropped < summit.t ? summit.low : summit.high) = dropped;
    }
  }
}

/// Beside the point this far along the curve from a summit, forwards or backwards. Nothing if the
/// conductor ends before it, or if it is more than half way round.
std::optional<Complex> walk(const Domain& domain, const Summit& summit, double distance) {
  double perimeter = 0;
  for (const Face& face : summit.curve) perimeter += face.arc.length();
  if (!(std::abs(distance) < perimeter / 2)) return std::nullopt;
  const int faces = count(summit.curve);
  double along = summit.face().fractionAt(summit.t) * summit.face().length() + distance;
  for (int index = summit.index;;) {
    const Face& face = summit.curve[index];
    if (domain.edges()[face.edge].conductor != summit.conductor) return std::nullopt;
    const double length = face.arc.length();
    if (along >= 0 && along <= length)
      return beside(face.arc, face.arc.parameterAt(along / length));
    index = (index + (along < 0 ? faces - 1 : 1)) % faces;
    along += along < 0 ? summit.curve[index].arc.length() : -length;
  }
}

/// Sets each summit's reach. `floors` has, by conductor, what its peak reaches for certain.
void bracket(const Solution& solution, const std::vector<double>& floors,
             std::vector<Summit>& summits) {
  std::vector<Summit*> open;
  for (Summit& summit : summits) {
    // A parabola through a flank falls by two errors at this distance. That is only a start:
    // the error varies along the edge, and the field need be no parabola, least of all at a joint.
    summit.reach = kTouching;
    for (const auto& [z, strength] : summit.flanks) {
      const double drop = summit.strength - strength;
      const double fall = kFirstFall * summit.error;
      const double share = drop > fall ? std::sqrt(fall / drop) : 1;
      summit.reach = std::max(summit.reach, share * abs(z - summit.point()));
    }
    open.push_back(&summit);
  }
  for (;;) {
    std::vector<Complex> points;
    std::vector<Summit*> owners;
    for (Summit* summit : open) {
      for (const double distance : {-summit->reach, summit->reach}) {
        if (const auto point = walk(*solution.domain, *summit, distance)) {
          points.push_back(*point);
          owners.push_back(summit);
        }
      }
    }
    if (points.empty()) return;
    const std::vector<double> strengths = strengthsAt(solution, points);
    const std::vector<FieldError> errors = solution.field->errors(points);
    open.clear();
    for (int k = 0; k < count(owners); ++k) {
      const bool lower = strengths[k] + errors[k].gradient < floors[owners[k]->conductor];
      if (lower || (!open.empty() && open.back() == owners[k])) continue;
      owners[k]->reach *= kWidening;
      open.push_back(owners[k]);
    }
  }
}

/// Gives each peak the places where it may be. `summits` are those that may be the highest, the
/// likeliest first. Two whose brackets all but meet are one place, as where two faces share a
/// summit.
void addPlaces(const std::vector<Summit>& summits, std::vector<Peak>& peaks) {
  for (const Summit& summit : summits) {
    Peak& peak = peaks[summit.conductor];
    const Complex at = summit.point();
    double apart = abs(at - peak.at);
    for (const Complex z : peak.others) apart = std::min(apart, abs(at - z));
    if (apart > 2 * (peak.placeError + summit.reach)) {
      peak.others.push_back(at);
      apart = 0;
    }
    peak.placeError = std::max(peak.placeError, apart + summit.reach);
  }
}

}  // namespace

std::vector<Peak> peaksOf(const Solution& solution) {
  const Domain& domain = *solution.domain;
  std::vector<Peak> peaks(domain.conductors().size());
  const std::vector<double> kinks = findSingular(solution, peaks);
  std::vector<double> weakest(peaks.size(), kInfinity);
  const std::vector<std::vector<Face>> curves = facesOf(solution);
  std::vector<Summit> summits = summitsOf(solution, curves, peaks, weakest);
  climb(solution, summits);
  estimateErrors(solution, summits);

  for (Summit& summit : summits) {
    // Beside a curved edge the field changes by its curvature times the distance from it.
    const double relative = kKinkGrowth * kinks[summit.conductor] + 8 * kEpsilon +
                            8 * kOnEdge * std::abs(summit.face().curvature());
    summit.error += 2 * summit.slack + relative * summit.strength;
  }
  std::stable_sort(summits.begin(), summits.end(), [](const Summit& a, const Summit& b) {
    return std::pair(a.least(), a.strength) > std::pair(b.least(), b.strength);
  });
  std::vector<double> floors(peaks.size(), -1);
  for (const Summit& summit : summits) {
    Peak& peak = peaks[summit.conductor];
    if (floors[summit.conductor] < 0) {
      floors[summit.conductor] = summit.least();
      peak.strength = summit.strength;
      peak.at = summit.point();
    }
    // Another summit may be the true peak, if its error reaches beyond this one's.
    peak.error = std::max(peak.error, summit.strength - peak.strength + summit.error);
  }

  for (int c = 0; c < count(peaks); ++c) {
    Peak& peak = peaks[c];
    peak.conductor = c;
    peak.plate = domain.curves()[domain.conductors()[c].curve].plate;
    peak.uniform = peak.corners == 0 && peak.error < kUniformWithin * peak.strength &&
                   peak.strength - weakest[c] <= 2 * peak.error;
    const bool anywhere = peak.uniform || (peak.corners == 0 && !(peak.error < peak.strength));
    if (anywhere) peak.placeError = kInfinity;
  }
  std::erase_if(summits, [&](const Summit& summit) {
    return peaks[summit.conductor].placeError == kInfinity ||
           summit.strength + summit.error < floors[summit.conductor];
  });
  bracket(solution, floors, summits);
  addPlaces(summits, peaks);

  const Frame& frame = domain.frame();
  const double diagonal = abs(domain.bounds().high - domain.bounds().low);
  for (Peak& peak : peaks) {
    peak.at = frame.toScene(peak.at);
    for (Complex& z : peak.others) z = frame.toScene(z);
    peak.placeError = frame.scale * std::min(peak.placeError, diagonal);
    peak.strength /= frame.scale;
    peak.error /= frame.scale;
  }
  return peaks;
}

}  // namespace arccap::picture
