#include "panel/matrix.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "model/accuracy.hpp"
#include "numerics/gmres.hpp"

namespace arccap::panel {
namespace {

/// A stage's equations with every conductor at a given potential.
class Grounded {
 public:
  Grounded(Stage& stage, Context& context) : stage_(stage) {
    if (stage.system.floatingCount() == 0) return;
    solver_.emplace(system_.emplace(stage.system.domain(), stage.op, true), context);
  }

  const System& system() const { return system_ ? *system_ : stage_.system; }
  Solver& solver() { return solver_ ? *solver_ : stage_.solver; }

 private:
  Stage& stage_;
  std::optional<System> system_;
  std::optional<Solver> solver_;
};

/// What is kept of one column's solution.
struct Column {
  std::vector<double> charges;  ///< By conductor.
  std::vector<double> changes;  ///< Of those, between the orders.
  std::vector<double> masses;   ///< By panel, as are the next two.
  std::vector<double> discretisation;
  std::vector<double> noise;
  double unbalanced = 0;
  Sensitivity sensitivity;  ///< For an adjoint solution of unit mass.
};

Column solveColumn(int conductor, Grounded& low, Grounded& high, Residuals residuals) {
  const System& system = high.system();
  Load load{std::vector<double>(system.domain().conductors().size()), 0};
  load.values[conductor] = 1;
  std::vector<double> x(low.system().size());
  low.solver().solve(low.system().rightSide(load), x, residuals.low);
  const TwoOrders solved =
      raiseOrder(system, high.solver(), load, x, low.system().op().modes(), residuals.high);
  Column column{system.charges(solved.x),
                system.charges(solved.change),
                adjointMasses(system, load, solved.x).total,
                {},
                {},
                solved.unbalanced,
                sensitivityOf(system.op(), solved.x, 1)};
  for (const ErrorParts& defect : solved.defects) {
    column.discretisation.push_back(defect.discretisation);
    column.noise.push_back(defect.noise());
  }
  return column;
}

/// The absolute error of the charge on conductor i in a column.
ErrorParts entryError(const std::vector<Column>& columns, int i, const Column& column) {
  const std::vector<double>& masses = columns[i].masses;
  const double noise = withRounding(dotProduct(masses, column.noise), column.charges[i]);
  const double difference = kSafety * (std::abs(column.changes[i]) - noise);
  return {std::max(dotProduct(masses, column.discretisation), difference), column.unbalanced,
          noise};
}

Estimate entryEstimate(const std::vector<Column>& columns, int i, int j, double perScale) {
  const std::vector<double>& masses = columns[i].masses;
  Estimate estimate;
  estimate.add(perScale, entryError(columns, i, columns[j]));
  estimate.shares = masses;
  for (int k = 0; k < count(masses); ++k) estimate.shares[k] *= columns[j].discretisation[k];
  const double mass = perScale * std::accumulate(masses.begin(), masses.end(), 0.0);
  estimate.sensitivity = {mass, mass * columns[j].sensitivity.toQuadrature};
  return estimate;
}

}  // namespace

CapacitanceMatrix capacitanceMatrix(Stage& low, Stage& high, Residuals residuals, Verdict& verdict,
                                    Context& context, double from, double to) {
  const Domain& domain = high.system.domain();
  const int n = count(domain.conductors());
  context.require(low.op.bytes() + high.op.bytes() + matrixBytes(n, high.mesh->size()));
  Grounded lowGrounded(low, context);
  Grounded highGrounded(high, context);
  std::vector<Column> columns;
  for (int j = 0; j < n; ++j) {
    context.enterRound(from + (to - from) * j / n, from + (to - from) * (j + 1) / n);
    columns.push_back(solveColumn(j, lowGrounded, highGrounded, residuals));
  }

  const std::vector<std::vector<double>> zeros(n, std::vector<double>(n));
  CapacitanceMatrix matrix{zeros, zeros};
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      matrix.entries[i][j] = columns[j].charges[i];
      matrix.errors[i][j] = entryError(columns, i, columns[j]).total();
    }
  }
  const std::vector<double> scales = matrixScales(domain, matrix.entries);
  for (int j = 0; j < n; ++j) {
    int worst = j;
    for (int i = 0; i < n; ++i) {
      if (matrix.errors[i][j] / scales[i] > matrix.errors[worst][j] / scales[worst]) worst = i;
    }
    verdict.add(Output::Matrix, entryEstimate(columns, worst, j, 1 / (scales[worst] * scales[j])));
  }
  return matrix;
}

}  // namespace arccap::panel
