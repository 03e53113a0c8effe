// Pictures of a kept solution. Their TypeScript side is wasm/src/picture/layers.ts.
#include <algorithm>

#include "bridge.hpp"
#include "picture/close_up.hpp"
#include "picture/contours.hpp"
#include "picture/elements.hpp"
#include "picture/faces.hpp"
#include "picture/field_lines.hpp"
#include "picture/peaks.hpp"

namespace arccap::bridge {
namespace {

using picture::Polylines;
using picture::Window;

/// From a Viewport whose width and height are whole pixels.
Window readWindow(const Solution& solution, const val& viewport) {
  const Frame& frame = solution.domain->frame();
  const val center = viewport["center"];
  Window window{frame.toUnit({center[0].as<double>(), center[1].as<double>()}),
                1 / (viewport["scale"].as<double>() * frame.scale), viewport["width"].as<int>(),
                viewport["height"].as<int>()};
  window.low = window.at(-window.width / 2.0, -window.height / 2.0);
  return window;
}

val writePolylines(const Solution& solution, Polylines lines) {
  for (Complex& z : lines.points) z = solution.domain->frame().toScene(z);
  val written = val::object();
  written.set("points", toTypedArray(lines.points));
  written.set("starts", toTypedArray(lines.starts));
  written.set("values", toTypedArray(lines.values));
  return written;
}

val pictureExtent(int id) {
  return guarded([&] {
    const Solution& solution = keptSolution(id);
    const Domain& domain = *solution.domain;
    const auto [low, high] =
        std::minmax_element(solution.potentials.begin(), solution.potentials.end());
    val extent = val::object();
    extent.set("low", *low);
    extent.set("high", *high);
    extent.set("bounded", domain.bounded());
    extent.set("box", toTypedArray(std::vector{domain.frame().toScene(domain.bounds().low),
                                               domain.frame().toScene(domain.bounds().high)}));
    return extent;
  });
}

val pictureRaster(int id, const val& viewport, const val& levels, const val& given) {
  return guarded([&] {
    const Solution& solution = keptSolution(id);
    const picture::RasterSettings settings{given["tolerance"].as<double>(),
                                           given["strength"].as<bool>(),
                                           given["share"].as<double>(), given["base"].as<double>()};
    const picture::Raster raster = rasterize(solution, readWindow(solution, viewport), settings);
    val written = val::object();
    written.set("values", toTypedArray(settings.strength ? raster.strength : raster.potential));
    written.set("contours", writePolylines(solution, contours(raster, readNumbers(levels))));
    return written;
  });
}

val pictureFieldLines(int id, int lineCount, double flux, double tolerance, const val& viewport) {
  return guarded([&] {
    const Solution& solution = keptSolution(id);
    picture::FieldLineSettings settings{lineCount, flux, tolerance};
    if (!viewport.isUndefined()) settings.window = readWindow(solution, viewport);
    const picture::FieldLines found = fieldLines(solution, settings);
    val written = writePolylines(solution, found.lines);
    written.set("flux", found.flux);
    return written;
  });
}

val pictureCharge(int id, const val& viewport, double pixels, bool closeUp) {
  return guarded([&] {
    const Solution& solution = keptSolution(id);
    const Window window = readWindow(solution, viewport);
    const auto curves = closeUp ? facesIn(solution, window) : picture::facesOf(solution);
    return writePolylines(solution, chargeBands(curves, window, pixels * window.pixel));
  });
}

val pictureElements(int id, const val& viewport) {
  return guarded([&] {
    const Solution& solution = keptSolution(id);
    const Window window = readWindow(solution, viewport);
    return writePolylines(solution, visibleElements(solution.field->mesh(), window));
  });
}

val picturePeaks(int id) {
  return guarded([&] {
    const Solution& solution = keptSolution(id);
    val peaks = val::array();
    for (const picture::Peak& peak : picture::peaksOf(solution)) {
      val written = val::object();
      written.set("plate", peak.plate);
      written.set("potential", solution.potentials[peak.conductor]);
      written.set("floating", solution.domain->conductors()[peak.conductor].floating);
      written.set("numbers", toTypedArray(std::vector{peak.strength, peak.error, peak.at.x,
                                                      peak.at.y, peak.placeError}));
      written.set("others", toTypedArray(peak.others));
      written.set("corners", peak.corners);
      written.set("uniform", peak.uniform);
      peaks.call<void>("push", written);
    }
    return peaks;
  });
}

val pictureResidual(int id) {
  return guarded([&] { return val(picture::boundaryResidual(keptSolution(id))); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(picture) {
  emscripten::function("pictureExtent", &pictureExtent);
  emscripten::function("pictureRaster", &pictureRaster);
  emscripten::function("pictureFieldLines", &pictureFieldLines);
  emscripten::function("pictureCharge", &pictureCharge);
  emscripten::function("pictureElements", &pictureElements);
  emscripten::function("picturePeaks", &picturePeaks);
  emscripten::function("pictureResidual", &pictureResidual);
}

}  // namespace arccap::bridge
