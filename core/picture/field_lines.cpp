#include "picture/field_lines.hpp"

#include <algorithm>
#include <utility>

#include "picture/close_up.hpp"
#include "picture/seeds.hpp"

namespace arccap::picture {
namespace {

/// A step covers at most this share of the way to the nearest conductor or vertex.
constexpr double kLongestStep = 0.8;
/// A line has reached infinity beyond the first distance, and a vertex within the second.
constexpr double kFarAway = 1e4;
constexpr double kArrived = 1e-13;
constexpr int kMostSteps = 2000;
/// The most that a finely drawn line turns at one of its points, in radians.
constexpr double kSharpestTurn = 0.02;

struct Line {
  std::vector<Complex> points;
  /// As in its seed. It holds the line there, which the least error would turn aside at a saddle.
  Complex axis{};
  Complex heading{};  ///< At the last point.
  double step = kInfinity;
  bool done = false;
};

/// Follows all lines at once with the Bogacki-Shampine pair, so that each stage is one batch.
class Tracer {
 public:
  Tracer(const Solution& solution, double tolerance, const Box& region)
      : solution_(solution),
        domain_(*solution.domain),
        region_(region),
        tolerance_(tolerance),
        straight_(std::sqrt(tolerance)) {}

  std::vector<Line> trace(const std::vector<Seed>& seeds) const {
    std::vector<Line> lines;
    for (const Seed& seed : seeds) {
      const Complex z = seed.point();
      double lift = seed.face->edge < 0 ? 0 : straightRun(seed.face->edge, z);
      if (std::abs(seed.t) == 1) lift = tolerance_ * tolerance_ * abs(seed.face->arc.halfChord());
      const Complex leaving = seed.axis == Complex{} ? seed.normal() : seed.axis;
      lines.push_back({{z, z + lift * leaving}, seed.axis});
    }
    return follow(std::move(lines));
  }

  /// Carries each line on from its last point.
  std::vector<Line> follow(std::vector<Line> lines) const {
    std::vector<Line*> active;
    active.reserve(lines.size());
    for (Line& line : lines) active.push_back(&line);
    const auto first = headings(active, [](int) { return Complex{}; });
    for (int k = 0; k < count(lines); ++k) lines[k].heading = first[k];

    for (int steps = 0; steps < kMostSteps && !active.empty(); ++steps) {
      for (Line* line : active) lookAhead(*line);
      std::erase_if(active, [](const Line* line) { return line->done; });
      advance(active);
    }
    return lines;
  }

 private:
  /// How far from a point of an edge a line is still the edge's normal, to the tolerance.
  double straightRun(int edge, Complex z) const {
    return straight_ * std::min(clearance(domain_, edge, z), region_.size());
  }

  /// The field's direction at each line's last point plus offset(k); NaN outside the domain.
  template <class Offset>
  std::vector<Complex> headings(const std::vector<Line*>& lines, const Offset& offset) const {
    std::vector<Complex> points;
    std::vector<int> owners;
    for (int k = 0; k < count(lines); ++k) {
      const Complex z = lines[k]->points.back() + offset(k);
      // Only a wall can be stepped into.
      if (!isFinite(z) || (walls_ && domain_.locate(z).kind != Location::Kind::InDomain)) continue;
      points.push_back(z);
      owners.push_back(k);
    }
    std::vector<Complex> directions(lines.size(), {kNaN, kNaN});
    if (points.empty()) return directions;
    const auto values = solution_.field->evaluate(points, tolerance_ * 1e-3);
    const double sign = fieldSign(domain_);
    for (int k = 0; k < count(owners); ++k) {
      const Complex axis = lines[owners[k]]->axis;
      const Complex field = sign * values[k].gradient;
      directions[owners[k]] = unit(axis == Complex{} ? field : dot(field, axis) * axis);
    }
    return directions;
  }

  /// Ends the line if it has arrived, and otherwise limits its next step.
  void lookAhead(Line& line) const {
    const Complex z = line.points.back();
    const auto obstacle = domain_.index().nearest(z, [&](int k) {
      const Edge& edge = domain_.edges()[k];
      if (!edge.isWall()) return edge.arc.distance(z);
      return std::min(abs(edge.arc.start - z), abs(edge.arc.end - z));
    });
    const double room = std::min(obstacle.distance, region_.size() / 4);
    line.step = std::min(line.step, kLongestStep * room);
    const Edge& edge = domain_.edges()[obstacle.item];
    const Complex foot = edge.arc.at(edge.arc.nearest(z));
    const bool headOn = !edge.isWall() && dot(line.heading, foot - z) > 0.9 * obstacle.distance;
    if (headOn && obstacle.distance < std::max(kArrived, straightRun(obstacle.item, foot))) {
      line.points.push_back(foot);
      line.done = true;
    }
    // Steps collapse at a saddle, where a line can go no further.
    const bool stuck = line.step < 1e-5 * room || line.step < kArrived / 100;
    line.done |= stuck || region_.distance(z) > 0 || !isFinite(line.heading);
  }

  void advance(const std::vector<Line*>& lines) const {
    const auto second =
        headings(lines, [&](int k) { return lines[k]->step / 2 * lines[k]->heading; });
    const auto third = headings(lines, [&](int k) { return lines[k]->step * 0.75 * second[k]; });
    const auto moveOf = [&](int k) {
      return lines[k]->step / 9 * (2 * lines[k]->heading + 3 * second[k] + 4 * third[k]);
    };
    const auto last = headings(lines, moveOf);
    for (int k = 0; k < count(lines); ++k) {
      Line& line = *lines[k];
      const double error = abs(-5 * line.heading + 6 * second[k] + 8 * third[k] - 9 * last[k]) / 72;
      if (error <= tolerance_) move(line, moveOf(k), last[k]);
      line.step *=
          std::isnan(error) ? 0.4 : std::clamp(0.85 * std::sqrt(tolerance_ / error), 0.2, 3.0);
    }
  }

  /// Adds points of the cubic that matches the headings at both ends of the step.
  void move(Line& line, Complex by, Complex heading) const {
    const Complex from = line.points.back();
    const Complex leaving = line.step * line.heading - by;
    const Complex arriving = by - line.step * heading;
    const double turn = (abs(leaving) + abs(arriving)) / line.step;
    const int parts = 1 + static_cast<int>(turn / std::max(kSharpestTurn, straight_));
    for (int k = 1; k <= parts; ++k) {
      const double s = static_cast<double>(k) / parts;
      line.points.push_back(from + s * by + s * (1 - s) * ((1 - s) * leaving + s * arriving));
    }
    line.heading = heading;
  }

  const Solution& solution_;
  const Domain& domain_;
  const Box region_;  ///< A line that leaves it ends.
  const double tolerance_;
  const double straight_;
  const bool walls_ = domain_.hasWalls();
};

/// Where the image of a line starts, under an isometry that exchanges high and low.
std::optional<Source> swappedStart(const Sources& sources, const Isometry& swapping,
                                   const Line& line) {
  if (line.points.size() < 2) return std::nullopt;
  const Complex end = line.points.back();
  const Complex back = line.points[line.points.size() - 2] - end;
  return sources.find(swapping.point(end), swapping.direction(back));
}

/// If a half turn that exchanges high and low is the only symmetry, the line through its centre is
/// its own image, and the others must lie evenly about it. This is where it starts.
std::optional<Source> pivotOf(const Domain& domain, const Sources& sources,
                              const Symmetry& symmetry, const Tracer& tracer) {
  const std::optional<Isometry>& turn = symmetry.swapping;
  if (!turn || turn->mirror || symmetry.keeping.size() > 1) return std::nullopt;
  if (domain.locate(turn->center).kind != Location::Kind::InDomain) return std::nullopt;
  return swappedStart(sources, *turn, tracer.follow({{{turn->center}, {}}}).front());
}

/// Makes the lines symmetric under the exchange of high and low too. A line and its image start at
/// two places: the line from the earlier place stays, and its image replaces those from the later.
/// Starts within `slack` of flux are one, so that line is its own image.
std::vector<Line> withSwapped(const std::vector<Line>& lines, const std::vector<Seed>& seeds,
                              const Sources& sources, const Symmetry& symmetry, double slack) {
  const auto placeOf = [&](const Seed& seed) {
    std::pair earliest{count(sources.stretches()), 0.0};
    for (const Isometry& isometry : symmetry.keeping) {
      if (const auto image = sources.image(seed, isometry))
        earliest = std::min(earliest, {image->stretch, image->before});
    }
    return earliest;
  };
  const Isometry swapping = symmetry.swapping.value_or(Isometry{});
  std::vector<Line> kept;
  for (int k = 0; k < count(lines); ++k) {
    // A line that ends at a saddle or at infinity has an image that no seed gives.
    bool own = false;
    if (const auto start = swappedStart(sources, swapping, lines[k])) {
      const auto here = placeOf(seeds[k]);
      const auto there = placeOf(start->seed);
      double apart = here.second - there.second;
      const Stretch& stretch = sources.stretches()[start->stretch];
      if (stretch.closed) apart = std::remainder(apart, stretch.flux);
      own = here.first == there.first && std::abs(apart) < slack;
      if (!own && there < here) continue;
    }
    kept.push_back(lines[k]);
    if (own) continue;
    std::vector<Complex>& image = kept.emplace_back(lines[k]).points;
    std::reverse(image.begin(), image.end());
    for (Complex& z : image) z = swapping.point(z);
  }
  return kept;
}

/// What a close-up keeps of a symmetry: the isometries that take its frame onto itself.
Symmetry seenThrough(const Window& window, Symmetry symmetry) {
  const Box box = window.box();
  std::erase_if(symmetry.keeping, [&](const Isometry& isometry) {
    Box image;
    for (const Complex corner :
         {box.low, box.high, window.at(window.width, 0), window.at(0, window.height)})
      image.add(isometry.point(corner));
    return abs(image.low - box.low) + abs(image.high - box.high) > window.pixel;
  });
  // Rounding can move even the identity's image by more than the pixel of a deep zoom.
  if (symmetry.keeping.size() < 2) return {};
  return {symmetry.keeping};
}

}  // namespace

FieldLines fieldLines(const Solution& solution, const FieldLineSettings& settings) {
  if (settings.count < 1) return {};
  const std::optional<Window>& window = settings.window;
  const auto curves = window ? facesIn(solution, *window) : facesOf(solution);
  const Box region = window ? window->box().grown(window->pixel) : Box::around({}, kFarAway);
  const Tracer tracer(solution, settings.tolerance, region);
  const Sources sources(*solution.domain, curves);
  Symmetry symmetry = symmetryOf(solution);
  if (window) symmetry = seenThrough(*window, symmetry);

  const auto pivot = pivotOf(*solution.domain, sources, symmetry, tracer);
  const auto [seeds, flux, symmetric] =
      seedsOf(sources, symmetry, settings.count, settings.flux, pivot);
  std::vector<Line> lines = tracer.trace(seeds);
  if (symmetry.swapping && symmetric) {
    // A line strays across about `tolerance` of all the lines.
    const double slack = flux * std::max(0.25, settings.tolerance * count(seeds));
    lines = withSwapped(lines, seeds, sources, symmetry, slack);
  }
  FieldLines found{{}, flux};
  for (const Line& line : lines) found.lines.add(line.points, flux);
  return found;
}

}  // namespace arccap::picture
