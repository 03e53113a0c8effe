#include "panel/panel.hpp"

#include <algorithm>

#include "panel/charge_errors.hpp"
#include "panel/refinement.hpp"

namespace arccap {
namespace {

/// The sharpest of what is known of each charge's error, for potentials mapped onto [0, 1].
std::vector<double> bestChargeErrors(const Domain& domain, const panel::Checked& best,
                                     std::span<const double> potentialErrors) {
  std::vector<double> errors = panel::chargeErrors(domain, *best.densities.mesh, best.solved);
  for (int c = 0; c < count(best.matrix.entries); ++c) {
    errors[c] =
        std::min(errors[c], panel::chargeErrorByMatrix(best.matrix, c, best.charges[c],
                                                       best.densities.potentials, potentialErrors));
  }
  if (domain.kind() == ProblemKind::Logarithmic) return errors;
  // A conductor that is alone at one end of the range, with all others at the other end, has the
  // value itself as its charge.
  std::array<int, 3> counts{};
  const auto endOf = [&](int c) {
    const double potential = best.densities.potentials[c];
    return potential == 0 || potential == 1 ? static_cast<int>(potential) : 2;
  };
  for (int c = 0; c < count(errors); ++c)
    counts[endOf(c)] += domain.conductors()[c].floating ? 0 : 1;
  for (int c = 0; counts[2] == 0 && c < count(errors); ++c) {
    if (domain.conductors()[c].floating || counts[endOf(c)] > 1) continue;
    const double mismatch = std::abs(std::abs(best.charges[c]) - best.value);
    errors[c] = std::min(errors[c], mismatch + best.error * best.value);
  }
  return errors;
}

void reportConductors(const Domain& domain, const panel::Checked& best, MethodResult& result) {
  const std::vector<Conductor>& conductors = domain.conductors();
  const panel::FieldScale scale = panel::fieldScaleOf(domain);
  const double span = domain.kind() == ProblemKind::Logarithmic ? 1 : scale.factor;
  const double level = best.fieldErrors.level();
  for (int c = 0; c < count(conductors); ++c) {
    const bool floating = conductors[c].floating;
    result.potentials.push_back(floating ? scale.offset + span * best.densities.potentials[c]
                                         : conductors[c].potential);
    result.potentialErrors.push_back(floating ? level : 0);
    result.charges.push_back(span * best.charges[c]);
  }
  result.chargeErrors = bestChargeErrors(domain, best, result.potentialErrors);
  for (double& error : result.chargeErrors) error *= span;
  for (double& error : result.potentialErrors) error *= span;
}

std::string warningOf(const panel::Checked& best, double tolerance, const char* obstacle) {
  std::string warning = std::string("The tolerance was not met: ") + obstacle + ".";
  if (best.error > tolerance) return warning;
  const bool matrix = best.verdict.worstOutput() == panel::Output::Matrix;
  return warning + " The value meets it, but the " +
         (matrix ? "capacitance matrix is" : "probes are") + " good to only about " +
         roughly(best.verdict.worst().total()) + ".";
}

}  // namespace

MethodResult solvePanel(const Domain& domain, const Settings& settings, Context& context) {
  context.report("Setting up", 0, 0);
  panel::Refinement refinement(domain, settings, context);
  panel::Checked best = refinement.run();

  MethodResult result;
  result.value = refinement.valueScale() * best.value;
  result.error = best.error * std::abs(result.value);
  result.converged = best.verdict.isMet();
  result.unknowns = best.densities.mesh->size() * best.densities.bases->modes();
  result.history = refinement.history();
  if (!result.converged) {
    result.warnings.push_back(warningOf(best, settings.tolerance, refinement.obstacle()));
  }
  reportConductors(domain, best, result);
  result.matrix = std::move(best.matrix.entries);
  result.matrixErrors = std::move(best.matrix.errors);
  result.field = std::make_shared<panel::PanelField>(
      std::move(best.densities), panel::fieldScaleOf(domain), std::move(best.fieldErrors));
  return result;
}

}  // namespace arccap
