// The exports that check, solve and evaluate.
#include <map>

#include "bridge.hpp"

namespace arccap::bridge {
namespace {

std::map<int, Solution>& kept() {
  static std::map<int, Solution> solutions;
  return solutions;
}

val orNull(const std::optional<double>& number) { return number ? val(*number) : val::null(); }

template <class Item, class Write>
val writeList(const std::vector<Item>& items, const Write& write) {
  val list = val::array();
  for (int i = 0; i < count(items); ++i) list.set(i, write(items[i]));
  return list;
}

val writeStep(const Step& step) {
  val out = val::object();
  out.set("unknowns", step.unknowns);
  out.set("value", step.value);
  out.set("size", step.size);
  out.set("seconds", step.seconds);
  if (step.estimate) out.set("estimate", *step.estimate);
  if (step.reciprocalError) out.set("reciprocalError", *step.reciprocalError);
  return out;
}

val writeProgress(const Progress& progress) {
  val out = val::object();
  out.set("stage", progress.stage);
  out.set("fraction", progress.fraction);
  out.set("unknowns", progress.unknowns);
  if (progress.step) out.set("step", writeStep(*progress.step));
  return out;
}

val writePlate(const PlateResult& plate) {
  val out = val::object();
  out.set("potential", orNull(plate.potential));
  out.set("charge", plate.charge);
  out.set("error", orNull(plate.error));
  if (plate.floating) out.set("potentialError", orNull(plate.potentialError));
  return out;
}

val writeRow(const std::vector<double>& row) {
  return val::global("Array").call<val>("from", toTypedArray(row));
}

val writeErrors(const std::vector<std::optional<double>>& errors) {
  return writeList(errors, orNull);
}

val writeGradient(const std::optional<Complex>& gradient) {
  return gradient ? writeRow({gradient->x, gradient->y}) : val::null();
}

val writeSolution(const Solution& solution, bool matrix) {
  val out = val::object();
  out.set("value", solution.value);
  out.set("error", orNull(solution.error));
  out.set("converged", solution.converged);
  out.set("unknowns", solution.unknowns);
  out.set("warnings", writeList(solution.warnings, [](const std::string& text) { return text; }));
  out.set("history", writeList(solution.history, writeStep));
  out.set("plates", writeList(solution.plates, writePlate));
  if (matrix) {
    out.set("matrix", writeList(solution.matrix, writeRow));
    out.set("matrixError", writeList(solution.matrixError, writeErrors));
  }
  out.set("probes", writeList(solution.probes, orNull));
  out.set("probeErrors", writeErrors(solution.probeErrors));
  out.set("gradients", writeList(solution.gradients, writeGradient));
  out.set("gradientErrors", writeErrors(solution.gradientErrors));
  if (solution.reciprocalError) out.set("reciprocalError", *solution.reciprocalError);
  return out;
}

val check(const val& scene) {
  return guarded([&] {
    const Domain domain(readProblem(scene));
    return val::undefined();
  });
}

/// Keeps the solution under `id`. The listener must not throw; it returns false to abort.
val solveAndKeep(int id, const val& scene, const val& options, const val& listener) {
  return guarded([&] {
    const Settings settings{options["tolerance"].as<double>(),
                            options["size"].as<int>(),
                            options["matrix"].as<bool>(),
                            {},
                            options["wholeField"].as<bool>()};
    Context::Listener tell;
    if (!listener.isUndefined()) {
      tell = [&](const Progress& progress) { return listener(writeProgress(progress)).as<bool>(); };
    }
    Context context(tell);
    const Method method = methodNamed(options["method"].as<std::string>());
    Solution solution = solve(readProblem(scene), method, settings, context);
    const bool hasMatrix = settings.matrix && solution.domain->kind() != ProblemKind::Logarithmic;
    val result = writeSolution(solution, hasMatrix);
    solution.matrix.clear();
    solution.matrixError.clear();
    kept()[id] = std::move(solution);
    return result;
  });
}

val evaluate(int id, const val& points, double tolerance) {
  return guarded([&] {
    std::vector<double> potentials;
    std::vector<Complex> gradients;
    for (const FieldValue& value : keptSolution(id).evaluate(readPoints(points), tolerance)) {
      potentials.push_back(value.potential);
      gradients.push_back(value.gradient);
    }
    val out = val::object();
    out.set("potential", toTypedArray(potentials));
    out.set("gradient", toTypedArray(gradients));
    return out;
  });
}

val errors(int id, const val& points) {
  return guarded([&] {
    std::vector<double> potentials;
    std::vector<double> gradients;
    for (const FieldError& error : keptSolution(id).errors(readPoints(points))) {
      potentials.push_back(error.potential);
      gradients.push_back(error.gradient);
    }
    val out = val::object();
    out.set("potential", toTypedArray(potentials));
    out.set("gradient", toTypedArray(gradients));
    return out;
  });
}

val release(int id) {
  return guarded([&] { return val(kept().erase(id) > 0); });
}

}  // namespace

const Solution& keptSolution(int id) {
  const auto found = kept().find(id);
  if (found == kept().end()) throw std::logic_error("This solution has been disposed of.");
  return found->second;
}

EMSCRIPTEN_BINDINGS(solve) {
  emscripten::function("check", &check);
  emscripten::function("solve", &solveAndKeep);
  emscripten::function("evaluate", &evaluate);
  emscripten::function("errors", &errors);
  emscripten::function("release", &release);
}

}  // namespace arccap::bridge
