// The model as one would write it in plain C++: one thread, one node at a time, no statistics.
//
//   plain ring|random|complete NODES onemax|nmax BITS ALPHA GENERATIONS SEED
//
// It does one run, until FCT or the generation limit, and prints the updates and their seconds.
#include <algorithm>
#include <bit>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "random.hpp"

namespace {

// Each node's neighbours, end to end. The complete graph lists none.
struct Graph {
  int nodes;
  std::vector<int> starts, arcs;
};

// A ring of degree 4, or a random graph of mean degree 10 with its isolated nodes joined on.
Graph build(const std::string &kind, int nodes, Random &random) {
  Graph graph{nodes, {0}, {}};
  if (kind == "complete")
    return graph;

  std::vector<std::vector<int>> neighbours(nodes);
  auto join = [&](int a, int b) {
    if (a == b || std::ranges::count(neighbours[a], b) > 0)
      return false;
    neighbours[a].push_back(b);
    neighbours[b].push_back(a);
    return true;
  };
  for (int node = 0; node < nodes && kind == "ring"; node++) {
    join(node, (node + 1) % nodes);
    join(node, (node + 2) % nodes);
  }
  for (long missing = 5L * nodes; missing > 0 && kind == "random";)
    missing -= join(random.below(nodes), random.below(nodes));
  for (int node = 0; node < nodes; node++)
    while (neighbours[node].empty())
      join(node, random.below(nodes));

  for (const auto &list : neighbours) {
    graph.arcs.insert(graph.arcs.end(), list.begin(), list.end());
    graph.starts.push_back(static_cast<int>(graph.arcs.size()));
  }
  return graph;
}

// OneMax, or NMax with blocks of 32 bits. The length must be a multiple of 64.
struct Problem {
  bool is_nmax;
  int length;

  int words() const { return length / 64; }

  int optimum() const { return is_nmax ? length / 2 : length; }

  int evaluate(const uint64_t *genome) const {
    int fitness = 0;
    for (int word = 0; word < words(); word++) {
      int low = std::popcount(static_cast<uint32_t>(genome[word]));
      int all = std::popcount(genome[word]);
      fitness += is_nmax ? std::abs(16 - low) + std::abs(16 - (all - low)) : all;
    }
    return fitness;
  }
};

class Population {
public:
  Population(const Graph &graph, Problem problem, double alpha, Random random)
      : graph_(graph), problem_(problem), alpha_(alpha), random_(random),
        genomes_(size_t(graph.nodes) * problem.words()), next_genomes_(genomes_.size()),
        fitness_(graph.nodes), next_fitness_(graph.nodes),
        weights_(alpha != 0 ? graph.arcs.size() : 0, 1) {
    std::ranges::generate(genomes_, [&] { return random_.word(); });
    for (int node = 0; node < graph.nodes; node++)
      fitness_[node] = problem.evaluate(genome(genomes_, node));

    double share = std::pow(1 - 1.0 / problem.length, problem.length), below = 0;
    for (int flips = 0; flips < kMostFlips; flips++) {
      at_most_[flips] = below += share;
      share *= (problem.length - flips) / (flips + 1.0) / (problem.length - 1);
    }
  }

  // Returns how many nodes are optimal afterwards.
  int step() {
    const int words = problem_.words();
    int optimal = 0;
    for (int node = 0; node < graph_.nodes; node++) {
      int parent = select(node);
      uint64_t *child = genome(next_genomes_, node);
      std::copy_n(genome(genomes_, parent), words, child);
      int fitness = mutate(child) ? problem_.evaluate(child) : fitness_[parent];
      if (fitness < fitness_[node]) {
        std::copy_n(genome(genomes_, node), words, child);
        fitness = fitness_[node];
      }
      next_fitness_[node] = fitness;
      optimal += fitness == problem_.optimum();
    }
    genomes_.swap(next_genomes_);
    fitness_.swap(next_fitness_);
    if (alpha_ != 0)
      update_weights();
    return optimal;
  }

private:
  static constexpr int kMostFlips = 20;

  uint64_t *genome(std::vector<uint64_t> &all, int node) const {
    return &all[size_t(node) * problem_.words()];
  }

  int select(int node) {
    if (graph_.arcs.empty()) {
      int other = random_.below(graph_.nodes - 1);
      return other + (other >= node);
    }
    int arc = graph_.starts[node], end = graph_.starts[node + 1];
    double total = 0;
    for (int each = arc; each < end && alpha_ != 0; each++)
      total += weights_[each];
    if (total == 0)
      return graph_.arcs[arc + random_.below(end - arc)];
    for (double left = random_.fraction() * total; arc < end - 1 && left >= weights_[arc];)
      left -= weights_[arc++];
    return graph_.arcs[arc];
  }

  // Flips a binomial number of distinct bits, and returns whether that was any.
  bool mutate(uint64_t *child) {
    int positions[kMostFlips], flips = 0;
    for (double draw = random_.fraction(); flips < kMostFlips && draw >= at_most_[flips];) {
      int position = random_.below(problem_.length);
      if (std::find(positions, positions + flips, position) == positions + flips) {
        positions[flips++] = position;
        child[position / 64] ^= 1ULL << (position % 64);
      }
    }
    return flips > 0;
  }

  void update_weights() {
    for (int node = 0; node < graph_.nodes; node++)
      for (int arc = graph_.starts[node]; arc < graph_.starts[node + 1]; arc++) {
        double step = alpha_ * (fitness_[node] - fitness_[graph_.arcs[arc]]);
        weights_[arc] = std::clamp(weights_[arc] + step, 0.0, 1.0);
      }
  }

  const Graph &graph_;
  const Problem problem_;
  const double alpha_;
  Random random_;
  std::vector<uint64_t> genomes_, next_genomes_;
  std::vector<int> fitness_, next_fitness_;
  std::vector<double> weights_;
  double at_most_[kMostFlips];
};

} // namespace

int main(int count, char **arguments) {
  if (count != 8) {
    std::fputs("plain ring|random|complete NODES onemax|nmax BITS ALPHA GENERATIONS SEED\n",
               stderr);
    return 2;
  }
  Random random(std::stoull(arguments[7]));
  Graph graph = build(arguments[1], std::stoi(arguments[2]), random);
  Problem problem{std::string(arguments[3]) == "nmax", std::stoi(arguments[4])};
  Population population(graph, problem, std::stod(arguments[5]), random);

  int generation = 0, limit = std::stoi(arguments[6]);
  auto started = std::chrono::steady_clock::now();
  for (int optimal = 0; generation < limit && optimal < graph.nodes; generation++)
    optimal = population.step();
  std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - started;
  std::printf("%ld %.6f\n", 1L * generation * graph.nodes, seconds.count());
}
