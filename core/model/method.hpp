// What a method is given and what it returns. Coordinates here are the Domain's unit ones.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "geometry/domain.hpp"
#include "model/field.hpp"

namespace arccap {

struct Settings {
  double tolerance = 1e-12;  ///< The relative error asked of the value, the matrix and the probes.
  int size = 0;              ///< If positive, a fixed n (trapezoid) or p (fem), with no tolerance.
  bool matrix = false;
  /// The points of the domain and of its walls at which the potential will be reported.
  std::vector<Complex> probes;
  /// The field will be asked for anywhere, right up to the vertices.
  bool wholeField = false;
};

/// One solve of a refining sequence.
struct Step {
  int unknowns = 0;
  double value = 0;
  int size = 0;  ///< Nodes per panel, nodes per curve, or the degree.
  /// The method's own estimate of the absolute error at this step; for fem the squared energy norm
  /// of the auxiliary-space error function.
  std::optional<double> estimate = {};
  double seconds = 0;  ///< Since the solve began; Context::record fills it in.
  std::optional<double> reciprocalError = {};  ///< The front fills it in for quadrilaterals.

  Step scaled(double factor) const;
};

struct Progress {
  std::string stage;    ///< A few words for a person: "Solving", "Meshing".
  double fraction = 0;  ///< Of the whole solve, as well as it can be guessed; never decreases.
  int unknowns = 0;
  std::optional<Step> step;  ///< Set when a step has just ended.
};

/// Progress, cancellation and the memory budget of one solve.
class Context {
 public:
  /// Returns false to abort.
  using Listener = std::function<bool(const Progress&)>;

  /// WebAssembly's heap ends at 2 GB, and growing it takes room too.
  static constexpr double kDefaultMemory = 1.5e9;

  explicit Context(Listener listener = {}, double memoryBytes = kDefaultMemory);

  /// Tells the listener, if the stage is new or 50 ms have passed, and throws Error (Aborted) if it
  /// says so. Cheap enough to call on every iteration.
  void report(const char* stage, double fraction, int unknowns);
  /// Stamps the step's time, appends it to the history and tells the listener.
  void record(std::vector<Step>& history, Step step);
  /// Makes later fractions count within [from, to] of the whole. Steps are told to the listener
  /// only in the part that starts at 0.
  void enterPart(double from, double to);
  /// Likewise within the current part, for one of a method's rounds.
  void enterRound(double from, double to);

  /// The factor from a method's values to the scene's, with which steps are told to the listener.
  void setValueScale(double factor) { valueScale_ = factor; }
  double valueScale() const { return valueScale_; }

  bool fits(double bytes) const { return bytes <= memoryBytes_; }
  /// Call before allocating: throws Error (Limit) unless that much memory fits.
  void require(double bytes) const;
  double seconds() const;

 private:
  void tell(const std::optional<Step>& step);

  Listener listener_;
  double memoryBytes_;
  double started_;
  double told_ = 0;
  double from_ = 0;
  double to_ = 1;
  double roundFrom_ = 0;
  double roundTo_ = 1;
  double valueScale_ = 1;
  Progress progress_;
};

struct MethodResult {
  double value = 0;
  std::optional<double> error;  ///< Absolute; empty only where a fixed size gives no estimate.
  bool converged = false;
  int unknowns = 0;
  std::vector<Step> history;
  std::vector<std::string> warnings;
  std::vector<double> potentials;  ///< By conductor, the floating ones solved for.
  std::vector<double> charges;     ///< By conductor.
  /// If asked: [i][j] is the charge on conductor i when j is at 1 and all others, floating or not,
  /// are at 0.
  std::vector<std::vector<double>> matrix;
  std::shared_ptr<const Field> field;  ///< Owns all it needs: it may outlive the Domain.
  /// Absolute errors, laid out as the numbers above. Empty where `error` is.
  std::vector<double> potentialErrors;
  std::vector<double> chargeErrors;
  std::vector<std::vector<double>> matrixErrors;
};

/// To one digit, for a warning.
std::string roughly(double number);

/// The potential of each conductor, with those of the floating ones found from the matrix so that
/// they carry no charge.
std::vector<double> balancedPotentials(const Domain& domain,
                                       const std::vector<std::vector<double>>& matrix);

}  // namespace arccap
