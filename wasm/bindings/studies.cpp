// The exports that the studies need beyond solving: hyperbolic bounds, conformal maps, and
// the panel method order by order.
#include "bridge.hpp"
#include "panel/orders.hpp"
#include "studies/conformal_map.hpp"
#include "studies/hyperbolic.hpp"

namespace arccap::bridge {
namespace {

val boundsOf(const val& scene) {
  return guarded([&] {
    const HyperbolicBounds bounds = hyperbolicBounds(Domain(readProblem(scene)));
    val out = val::object();
    out.set("perimeter", bounds.perimeter);
    out.set("upper", bounds.upper);
    out.set("lower", bounds.lower ? val(*bounds.lower) : val::null());
    out.set("disk", bounds.disk);
    out.set("segment", bounds.segment);
    out.set("rounding", bounds.rounding);
    out.set("voltage", bounds.voltage);
    return out;
  });
}

val boundsAt(double perimeter) {
  return guarded([&] {
    val out = val::object();
    out.set("perimeter", perimeter);
    out.set("upper", diskCapacity(perimeter));
    out.set("lower", segmentCapacity(perimeter));
    return out;
  });
}

/// Refuses a scene that has no map, before any time goes into solving it.
val checkMap(const val& scene) {
  return guarded([&] {
    Chart::check(Domain(readProblem(scene)));
    return val::null();
  });
}

val describeMap(int id) {
  return guarded([&] {
    const ConformalMap map(keptSolution(id));
    val out = val::object();
    out.set("kind", std::string(map.isRing() ? "ring" : "quadrilateral"));
    out.set("modulus", map.modulus());
    out.set("clockwise", map.clockwise());
    return out;
  });
}

val mapPoints(int id, const val& pairs, bool inverse) {
  return guarded([&] {
    const ConformalMap map(keptSolution(id));
    const std::vector<Complex> points = readPoints(pairs);
    return toTypedArray(inverse ? map.inverse(points) : map.map(points));
  });
}

val toArray(const std::vector<ConformalMap::Line>& lines) {
  val out = val::array();
  for (const ConformalMap::Line& line : lines) out.call<void>("push", toTypedArray(line));
  return out;
}

val mapGrid(int id, int levels, int flows) {
  return guarded([&] {
    const ConformalMap::Grid grid = ConformalMap(keptSolution(id)).grid(levels, flows);
    val out = val::object();
    out.set("levels", toArray(grid.levels));
    out.set("flows", toArray(grid.flows));
    return out;
  });
}

/// The listener is called with the numbers of each step, and in between with none. It returns false
/// to abort.
val panelOrders(const val& scene, double tolerance, const val& orders, const val& listener) {
  return guarded([&] {
    const std::vector<double> given = readNumbers(orders);
    const std::vector<int> modes(given.begin(), given.end());
    solvePanelOrders(Domain(readProblem(scene)), tolerance, modes, [&](const Progress& progress) {
      const std::optional<Step>& step = progress.step;
      return (step ? listener(step->unknowns, step->value, step->size, step->seconds) : listener())
          .as<bool>();
    });
    return val::null();
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(studies) {
  emscripten::function("hyperbolicBounds", &boundsOf);
  emscripten::function("boundsAt", &boundsAt);
  emscripten::function("checkMap", &checkMap);
  emscripten::function("describeMap", &describeMap);
  emscripten::function("mapPoints", &mapPoints);
  emscripten::function("mapGrid", &mapGrid);
  emscripten::function("panelOrders", &panelOrders);
}

}  // namespace arccap::bridge
