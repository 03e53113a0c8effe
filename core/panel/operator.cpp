#include "panel/operator.hpp"

#include <algorithm>
#include <numeric>

#include "geometry/thresholds.hpp"

namespace arccap::panel {
namespace {

/// Up to this many nodes, storing the far interactions is faster than the tree code.
constexpr int kMostDenseNodes = 3000;
/// Across a thin wall, what the tree code adds for near points is huge, and taking it off again
/// costs digits. So there they are stored for longer, in up to 400 MB.
constexpr int kMostDenseThinNodes = 6500;
/// The tree code's tolerance bounds each term. Sums along curves come out far better than that.
constexpr double kTreeSlack = 10;
/// Up to this many layers are summed faster directly than with all the others.
constexpr int kFewLayers = 8;
/// For each node: the preconditioner's factors, the Krylov basis and the tree code, as measured.
constexpr double kBytesPerNode = 2600;
/// For each distinct corner, and each mode squared.
constexpr double kBytesPerTable = 70;

}  // namespace

double Operator::leastBytes(double panels, int modes) {
  return panels * modes * (kBytesPerNode + 3 * 8 * modes);
}

Operator::Operator(const Mesh& mesh, Bases& bases, Context& context) : mesh_(mesh), bases_(bases) {
  const double nodeCount = 1.0 * mesh.size() * modes();
  bytes_ = nodeCount * kBytesPerNode;
  context.require(leastBytes(mesh.size(), modes()));
  addLayers();
  findNear(context);
  const double farBytes = 8 * nodeCount * firstPoint_.back() * (1 + 2.0 / modes());
  const int most = tilted_.empty() ? kMostDenseNodes : kMostDenseThinNodes;
  const bool dense = nodeCount <= most && context.fits(bytes_ + farBytes);
  everyLayer_.resize(layers_.size());
  std::iota(everyLayer_.begin(), everyLayer_.end(), 0);
  if (!dense) tree_ = planFar(everyLayer_, std::max(kTreeSlack * bases.accuracy(), 1e-15));
  integrateNear(context);
  if (dense) storeFar();
}

void Operator::addLayers() {
  const std::vector<bool> hasWall = mesh_.curvesWithWalls();
  std::vector<const Basis*> distinct;
  layers_.reserve(mesh_.size());
  for (int i = 0; i < mesh_.size(); ++i) {
    const Panel& panel = mesh_.panels()[i];
    const Ray& ray = mesh_.rayOf(i);
    const Basis& basis = bases_.of(ray.isWall() ? LayerKind::Dipole : LayerKind::Charge, panel.mu);
    layers_.emplace_back(mesh_, i, basis);
    distinct.push_back(&basis);
    for (const double x : basis.nodes) {
      Complex tilt;
      if (mesh_.needsFlux(i)) {
        // The length is that of dz/dτ, so that the derivative stays bounded at a corner.
        tilt =
            ray.normal(panel.derivative(x)) * (kFluxWeight * std::pow(x, 1 - panel.mu) / panel.mu);
        tilted_.push_back(nodes());
      }
      tilts_.push_back(tilt);
      nodes_.push_back(panel.at(x));
    }
  }
  for (int i = 0; i < mesh_.size(); ++i) {
    const Ray& ray = mesh_.rayOf(i);
    if (hasWall[ray.curve] && !ray.isWall()) {
      layers_.emplace_back(mesh_, i, bases_.of(LayerKind::Dipole, 1));
    }
  }
  firstPoint_.push_back(0);
  for (const Layer& layer : layers_)
    firstPoint_.push_back(firstPoint_.back() + count(layer.points));
  std::sort(distinct.begin(), distinct.end());
  const auto tables = std::unique(distinct.begin(), distinct.end()) - distinct.begin();
  bytes_ += 2 * kBytesPerTable * static_cast<double>(tables) * modes() * modes();
}

void Operator::findNear(Context& context) {
  std::vector<Box> boxes(mesh_.size());
  for (int i = 0; i < nodes(); ++i) boxes[i / modes()].add(nodes_[i].rounded());
  const BoxTree index(boxes);
  near_.resize(layers_.size());
  std::vector<int> panels;
  std::vector<int> found;
  for (int l = 0; l < count(layers_); ++l) {
    const Layer& layer = layers_[l];
    panels.clear();
    found.clear();
    index.overlapping(layer.zone(), [&](int panel) { panels.push_back(panel); });
    std::sort(panels.begin(), panels.end());
    const Complex2 scale = splat(layer.panel->scale);
    const Complex2 bend = splat(layer.panel->bend);
    // The ellipse, as (x/a)² + (y/b)² < 1 about x = 1/2.
    const double major = 0.25 * layer.basis->nearAxis * layer.basis->nearAxis;
    const double flatness = major / (major - 0.25);
    for (const int panel : panels) {
      for (int i = panel * modes(); i < (panel + 1) * modes(); i += 2) {
        const Complex2 y =
            lanesOf(nodes_[i] - layer.panel->start, nodes_[i + 1] - layer.panel->start);
        const Complex2 factor = scale - bend * y;
        const Double2 square = norm(factor);
        const Double2 along = y.x * factor.x + y.y * factor.y - 0.5 * square;
        const Double2 across = y.y * factor.x - y.x * factor.y;
        const auto inside = along * along + flatness * across * across < major * square * square;
        if (inside[0] != 0) found.push_back(i);
        if (inside[1] != 0) found.push_back(i + 1);
      }
    }
    bytes_ += (8.0 * modes() + 4) * count(found);
    context.require(bytes_);
    near_[l].nodes = found;
    if (l % 256 == 255) context.report("Setting up", 0.05 * l / count(layers_), nodes());
  }
}

void Operator::treeRow(const Layer& layer, int node, double* row) const {
  std::array<Complex, kLongestRule> differences;
  const Complex target = nodes_[node].rounded();
  for (int k = 0; k < count(layer.points); ++k) differences[k] = target - layer.points[k].rounded();
  layer.farRow(differences, tilts_[node], row);
}

Pole Operator::poleOf(const Layer& layer, int node) const {
  Pole pole = layer.panel->poleOf(nodes_[node]);
  const Ray& ray = mesh_.rayOf(layer.index);
  if (!(ray.angleBehind < kCuspAngle && pole.fromStart.x > 0 && pole.fromEnd.x < 0)) return pole;
  const Ray& other = mesh_.rayOf(node / modes());
  if (&other == &ray || other.start.anchor != ray.start.anchor) return pole;
  // The two sides of a cusp may cross at its tip, or be closer than rounding. The layers jump
  // there, so a node of the other side is put behind this one, where it belongs.
  if (std::abs(pole.fromStart.y) * layer.panel->length() > 2 * kCuspAngle * layer.panel->to)
    return pole;
  const double distance = std::max(std::abs(pole.fromStart.y), kEpsilon * pole.fromStart.x);
  pole.fromStart.y = pole.fromEnd.y = ray.backward ? distance : -distance;
  return pole;
}

void Operator::integrateNear(Context& context) {
  std::array<double, kLongestRule> wrong{};
  for (int l = 0; l < count(layers_); ++l) {
    const Layer& layer = layers_[l];
    Near& near = near_[l];
    near.rows = Matrix(modes(), count(near.nodes));
    for (int k = 0; k < count(near.nodes); ++k) {
      const int node = near.nodes[k];
      const int own = node - layer.index * modes();
      double* row = near.rows.column(k);
      const Pole pole = poleOf(layer, node);
      if (own >= 0 && own < modes()) {
        layer.selfRow(own, nodes_[node], row);
      } else {
        layer.nearRow(nodes_[node], pole, row);
      }
      if (!(tilts_[node] == Complex{})) {
        const Basis& charges = bases_.of(LayerKind::Charge, layer.basis->mu);
        layer.addNearSlope(nodes_[node], pole, tilts_[node], charges, row);
      }
      if (!tree_) continue;
      treeRow(layer, node, wrong.data());
      for (int n = 0; n < modes(); ++n) row[n] -= wrong[n];
    }
    if (l % 256 == 255) context.report("Setting up", 0.05 + 0.15 * l / count(layers_), nodes());
  }
}

TreeCode Operator::planFar(std::span<const int> layers, double tolerance) const {
  std::vector<Complex> sources;
  std::vector<Complex> targets;
  targets.reserve(nodes_.size());
  for (const int l : layers) {
    for (const Place& point : layers_[l].points) sources.push_back(point.rounded());
  }
  for (const Place& node : nodes_) targets.push_back(node.rounded());
  return {sources, targets, tolerance};
}

void Operator::storeFar() {
  const int n = nodes();
  far_.reset(new double[static_cast<std::size_t>(n) * firstPoint_.back()]);
  means_ = Matrix(mesh_.size(), count(layers_) * modes());
  std::vector<double> xs(n);
  std::vector<double> ys(n);
  for (int l = 0; l < count(layers_); ++l) {
    const Layer& layer = layers_[l];
    const Place anchor{layer.panel->start.anchor, {}};
    if (l == 0 || !(anchor.anchor == layers_[l - 1].panel->start.anchor)) {
      for (int i = 0; i < n; ++i) {
        const Complex z = nodes_[i] - anchor;
        xs[i] = z.x;
        ys[i] = z.y;
      }
    }
    for (int k = 0; k < count(layer.points); ++k) {
      const Complex2 source = splat(layer.points[k].offset);
      const auto differenceAt = [x = xs.data(), y = ys.data(), source](int i) {
        return Complex2{load2(x + i), load2(y + i)} - source;
      };
      double* column = farColumn(firstPoint_[l] + k);
      if (layer.isCharge()) {
        // In two passes: one long chain of dependent operations would keep the processor waiting.
        for (int i = 0; i < n; i += 2) store2(column + i, norm(differenceAt(i)));
        for (int i = 0; i < n; i += 2) store2(column + i, kLogFactor * halfLog(load2(column + i)));
      } else {
        const Complex2 dipole = splat(layer.dipoles[k]);
        for (int i = 0; i < n; i += 2) {
          const Complex2 d = differenceAt(i);
          store2(column + i, (dipole.x * d.x + dipole.y * d.y) / norm(d));
        }
      }
      for (const int i : tilted_) {
        column[i] += layer.farSlope(k, Complex{xs[i], ys[i]} - layer.points[k].offset, tilts_[i]);
      }
      for (const int node : near_[l].nodes) column[node] = 0;
    }
    storeMeans(l);
  }
}

void Operator::storeMeans(int l) {
  const int p = modes();
  const std::vector<double>& weights = bases_.weights();
  const Layer& layer = layers_[l];
  const Near& near = near_[l];
  std::array<double, kLongestRule> atPoints{};
  for (int panel = 0, k = 0; panel < mesh_.size(); ++panel) {
    for (int j = 0; j < count(layer.points); j += 2) {
      const double* first = farColumn(firstPoint_[l] + j) + panel * p;
      const double* second = first + nodes();
      Complex2 sums;
      for (int i = 0; i < p; i += 2)
        sums = sums + Complex2{load2(first + i), load2(second + i)} * load2(&weights[i]);
      atPoints[j] = sumOfLanes(sums.x);
      atPoints[j + 1] = sumOfLanes(sums.y);
    }
    std::array<double, kLongestRule> mean;
    std::fill_n(mean.begin(), p, 0.0);
    addSmallProduct(layer.basis->far.weights, atPoints.data(), mean.data());
    for (; k < count(near.nodes) && near.nodes[k] < (panel + 1) * p; ++k) {
      const double weight = weights[near.nodes[k] - panel * p];
      for (int n = 0; n < p; ++n) mean[n] += weight * near.rows(n, k);
    }
    for (int n = 0; n < p; ++n) means_(panel, l * p + n) = mean[n];
  }
}

void Operator::applyLayers(std::span<const int> layers, const TreeCode* tree,
                           std::span<const double> density, std::span<double> potentials) const {
  const int p = modes();
  std::vector<double> strengths;
  std::vector<Complex> dipoles;
  for (const int l : layers) {
    const Layer& layer = layers_[l];
    const int first = count(strengths);
    strengths.resize(first + layer.points.size());
    smallTransposedProduct(layer.basis->far.weights, &density[l * p], &strengths[first]);
    if (tree == nullptr) continue;
    if (!layer.isCharge()) dipoles.resize(strengths.size());
    for (int j = first; j < count(strengths); ++j) {
      if (!layer.isCharge()) dipoles[j] = strengths[j] * layer.dipoles[j - first];
      strengths[j] *= layer.isCharge() ? kLogFactor : 0;
    }
  }
  if (tree != nullptr) {
    if (!dipoles.empty()) dipoles.resize(strengths.size());
    std::vector<Complex> gradients(tilted_.empty() ? 0 : nodes());
    tree->logarithmic(strengths, dipoles, potentials, gradients);
    for (const int i : tilted_) potentials[i] += dot(gradients[i], tilts_[i]);
  } else {
    std::fill(potentials.begin(), potentials.end(), 0.0);
    addProduct(far_.get(), nodes(), count(strengths), strengths.data(), potentials.data());
  }
  for (const int l : layers) {
    const Near& near = near_[l];
    for (int k = 0; k < count(near.nodes); ++k) {
      potentials[near.nodes[k]] += evenDot(near.rows.column(k), &density[l * p], p);
    }
  }
}

void Operator::apply(std::span<const double> density, std::span<double> potentials) const {
  applyLayers(everyLayer_, tree_ ? &*tree_ : nullptr, density, potentials);
}

void Operator::addMeans(std::span<const double> potentials, std::span<double> means) const {
  for (int panel = 0; panel < mesh_.size(); ++panel) {
    means[panel] += evenDot(&potentials[panel * modes()], bases_.weights().data(), modes());
  }
}

void Operator::applyMeans(std::span<const double> density, std::span<double> means) const {
  const int p = modes();
  std::fill(means.begin(), means.end(), 0.0);
  // The coarse matrix is built from densities that lie on a few layers each.
  std::vector<int> few;
  for (int j = 0; j < count(density) && count(few) <= kFewLayers; ++j) {
    if (density[j] != 0 && (few.empty() || few.back() != j / p)) few.push_back(j / p);
  }
  if (few.empty()) return;
  const bool sparse = count(few) <= kFewLayers;
  if (tree_) {
    const TreeCode tree = sparse ? planFar(few, 0) : *tree_;
    std::vector<double> potentials(nodes());
    applyLayers(sparse ? few : everyLayer_, &tree, density, potentials);
    addMeans(potentials, means);
  } else if (sparse) {
    for (const int l : few)
      addProduct(means_.column(l * p), mesh_.size(), p, &density[l * p], means.data());
  } else {
    addProduct(means_, density.data(), means.data());
  }
}

Matrix Operator::block(std::span<const int> panels, int l) const {
  const int p = modes();
  const Layer& layer = layers_[l];
  const Near& near = near_[l];
  Matrix rows(p, count(panels) * p);
  std::array<double, kLongestRule> stored{};
  for (int k = 0; k < count(panels); ++k) {
    auto next = std::lower_bound(near.nodes.begin(), near.nodes.end(), panels[k] * p);
    for (int i = 0; i < p; ++i) {
      const int node = panels[k] * p + i;
      const bool isNear = next != near.nodes.end() && *next == node;
      double* row = rows.column(k * p + i);
      if (tree_) {
        treeRow(layer, node, row);
      } else if (!isNear) {
        for (int j = 0; j < count(layer.points); ++j)
          stored[j] = farColumn(firstPoint_[l] + j)[node];
        addSmallProduct(layer.basis->far.weights, stored.data(), row);
      }
      if (!isNear) continue;
      const double* exact = near.rows.column(static_cast<int>(next++ - near.nodes.begin()));
      for (int n = 0; n < p; ++n) row[n] += exact[n];
    }
  }
  return rows;
}

}  // namespace arccap::panel
