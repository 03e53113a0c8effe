// The border of what is left of the domain once a fan is cut out at each singular vertex.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "fem/fan.hpp"
#include "geometry/domain.hpp"
#include "model/method.hpp"

namespace arccap::fem {

/// A piece of an edge or of a fan's outer ring, with the region to its left. A slit has sides along
/// both its banks.
struct Side {
  int from = 0;  ///< Points.
  int to = 0;
  int edge = -1;  ///< One of these two is set.
  int fan = -1;
  double start = 0;  ///< As fractions of the edge's length, or as the fan's τ.
  double end = 0;

  /// The two sides that a new point at `share` of the length leaves.
  Side before(double share, int point) const { return {from, point, edge, fan, start, at(share)}; }
  Side after(double share, int point) const { return {point, to, edge, fan, at(share), end}; }
  double at(double share) const { return start + share * (end - start); }
};

class Outline {
 public:
  /// The sides are so short that their chords make a polygon of the region's own topology.
  Outline(const Domain& domain, Context& context, std::span<const Complex> foci);

  /// The exact point at a share of a side's length.
  Complex pointOn(const Side& side, double share) const;
  /// The signed angle through which a side turns.
  double sweepOf(const Side& side) const;
  /// How far rounding may put the points of a side off their curve.
  double roundingOf(const Side& side) const;
  /// What sets the size of the triangles at z: the distance to the nearest singularity, or less
  /// around a focus.
  double reach(Complex z) const;

  std::vector<Fan> fans;
  std::vector<Complex> points;
  std::vector<Side> sides;

 private:
  /// Where an edge's sides stop short of a vertex.
  struct Stop {
    int point = -1;
    double trimmed = 0;  ///< The fraction of the edge that lies in the fan.
  };

  /// How far from z the potential can be continued, as far as the geometry tells: to a singular
  /// vertex, or to the centre of an edge that bulges into the domain.
  double toSingularity(Complex z) const;
  void addVertex(int arriving, int leaving);
  int addPoint(Complex z);
  void addSides(Side side);
  void separateSides(Context& context);

  const Domain& domain_;
  std::vector<Stop> starts_;  ///< By edge.
  std::vector<Stop> ends_;
  std::span<const Complex> foci_;
  BoxTree focusIndex_;
  std::vector<double> focusReaches_;
};

/// Refuses a scene whose detail near z is too close to rounding for a mesh.
[[noreturn]] void refuseDetail(const Domain& domain, Complex z);

/// Tells the listener that meshing goes on, and throws Error (Limit) if so many elements would not
/// fit even at the lowest degree.
void reportMeshing(Context& context, int elements);

}  // namespace arccap::fem
