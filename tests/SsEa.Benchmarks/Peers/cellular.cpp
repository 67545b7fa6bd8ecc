// The cellular GA as one would write it in plain C++: one thread, one node at a time, no
// statistics.
//
//   cellular SIDE GENERATIONS SEED PROBLEM SELECTION SELF MATE CROSSOVER UPDATE
//
// The graph is a square torus with four neighbours. PROBLEM is onemax, leadingones, trap, mmdp,
// p-peaks, sphere or rastrigin, each of SsEa's default size, or a file with a city's x and y on
// each line. The other words are SsEa's. It prints the updates and their seconds.
#include <algorithm>
#include <array>
#include <bit>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <numbers>
#include <numeric>
#include <string>
#include <vector>

#include "random.hpp"

namespace {

enum class Selection { Uniform, Tournament, Rank, Best };
enum class Crossover { None, Uniform, OnePoint, TwoPoint, Blend, Order };
enum class BitProblem { OneMax, LeadingOnes, Trap, Mmdp, Peaks };
enum class Update { Synchronous, LineSweep, RandomSweep, UniformChoice };

struct Settings {
  int side, generations;
  Selection selection;
  bool selectsSelf, selectsMate;
  Crossover crossover;
  Update update;
};

std::pair<int, int> twoOf(int bound, Random &random) {
  int one = random.below(bound), other = one + 1 + random.below(bound - 1);
  return {one, other < bound ? other : other - bound};
}

std::pair<int, int> twoCuts(int length, Random &random) {
  auto [one, other] = twoOf(length - 1, random);
  return {1 + std::min(one, other), 1 + std::max(one, other)};
}

void shuffle(int *items, int count, Random &random) {
  for (int last = count - 1; last > 0; last--)
    std::swap(items[last], items[random.below(last + 1)]);
}

// Chooses each gene with the probability 1 / length.
class Sampler {
public:
  explicit Sampler(int length) : length_(length) {
    double chance = std::pow(1 - 1.0 / length, length), sum = 0;
    for (int count = 0; count < Most; count++) {
      cumulative_[count] = sum += chance;
      chance *= (length - count) / ((count + 1.0) * (length - 1));
    }
  }

  template <class Change> void each(Random &random, Change change) const {
    std::array<int, Most> chosen;
    double fraction = random.fraction();
    for (int i = 0; i < Most && fraction >= cumulative_[i]; i++) {
      do
        chosen[i] = random.below(length_);
      while (std::count(chosen.begin(), chosen.begin() + i, chosen[i]) > 0);
      change(chosen[i]);
    }
  }

private:
  static constexpr int Most = 20;
  int length_;
  std::array<double, Most> cumulative_;
};

struct Bits {
  using Gene = uint64_t;
  static constexpr int Peaks = 100, PeakWords = 2;
  BitProblem problem;
  int length = problem == BitProblem::OneMax ? 640 : problem == BitProblem::Mmdp ? 120 : 100;
  int size = (length + 63) / 64;
  Sampler sampler{length};
  std::vector<Gene> peaks = std::vector<Gene>(Peaks * size);

  explicit Bits(BitProblem problem) : problem(problem) {
    Random random(0);
    for (int peak = 0; peak < Peaks; peak++)
      draw(&peaks[peak * size], random);
  }

  void draw(Gene *genome, Random &random) const {
    std::generate_n(genome, size, [&] { return random.word(); });
    genome[size - 1] &= ~Gene{0} >> (64 * size - length);
  }

  void cross(Crossover kind, const Gene *parent, const Gene *mate, Gene *child,
             Random &random) const {
    if (kind == Crossover::Uniform) {
      Random masks = random; // a copy that the child cannot alias stays in a register
      for (int word = 0; word < size; word++)
        child[word] = parent[word] ^ ((parent[word] ^ mate[word]) & masks.word());
      random = masks;
      return;
    }
    auto [from, to] = kind == Crossover::OnePoint ? std::pair{0, 1 + random.below(length - 1)}
                                                  : twoCuts(length, random);
    Gene side = -(random.word() & 1);
    auto below = [](int bit, int word) {
      return -Gene{word < bit / 64} | (-Gene{word == bit / 64} & ((Gene{1} << bit % 64) - 1));
    };
    for (int word = 0; word < size; word++) {
      Gene taken = below(to, word) ^ below(from, word) ^ side;
      child[word] = parent[word] ^ ((parent[word] ^ mate[word]) & taken);
    }
  }

  void mutate(Gene *genome, Random &random) const {
    sampler.each(random, [&](int bit) { genome[bit / 64] ^= Gene{1} << bit % 64; });
  }

  // The sum over blocks of bits, each worth so much for its number of ones.
  template <size_t Counts> int sumOfBlocks(const Gene *genome, const int (&worth)[Counts]) const {
    constexpr int Block = Counts - 1;
    int sum = 0;
    for (int bit = 0; bit < length; bit += Block) {
      Gene bits = genome[bit / 64] >> bit % 64;
      if (bit % 64 + Block > 64)
        bits |= genome[bit / 64 + 1] << (64 - bit % 64);
      sum += worth[std::popcount(bits & ((1 << Block) - 1))];
    }
    return sum;
  }

  int nearestPeak(const Gene *genome) const {
    int nearest = length;
    for (int peak = 0; peak < Peaks; peak++) {
      int distance = 0;
      for (int word = 0; word < PeakWords; word++)
        distance += std::popcount(genome[word] ^ peaks[peak * PeakWords + word]);
      nearest = std::min(nearest, distance);
    }
    return nearest;
  }

  double score(const Gene *genome) const {
    static constexpr int Trap[] = {4, 3, 2, 1, 0, 5};
    static constexpr int Mmdp[] = {1000000, 0, 360384, 640576, 360384, 0, 1000000};
    int ones = 0;
    switch (problem) {
    case BitProblem::OneMax:
      for (int word = 0; word < size; word++)
        ones += std::popcount(genome[word]);
      return ones;
    case BitProblem::LeadingOnes:
      for (int word = 0; word < size && ones == 64 * word; word++)
        ones += std::countr_one(genome[word]);
      return ones;
    case BitProblem::Trap:
      return sumOfBlocks(genome, Trap);
    case BitProblem::Mmdp:
      return sumOfBlocks(genome, Mmdp);
    default:
      return length - nearestPeak(genome);
    }
  }
};

struct Reals {
  using Gene = double;
  static constexpr double Bound = 5.12, Turn = 2 * std::numbers::pi;
  bool isRastrigin;
  int size = 30;
  Sampler sampler{size};

  void draw(Gene *genome, Random &random) const {
    std::generate_n(genome, size, [&] { return Bound * (2 * random.fraction() - 1); });
  }

  void cross(Crossover, const Gene *parent, const Gene *mate, Gene *child, Random &random) const {
    for (int i = 0; i < size; i++)
      child[i] = std::clamp(parent[i] + (2 * random.fraction() - 0.5) * (mate[i] - parent[i]),
                            -Bound, Bound);
  }

  void mutate(Gene *genome, Random &random) const {
    sampler.each(random, [&](int i) {
      double normal =
          std::sqrt(-2 * std::log(1 - random.fraction())) * std::cos(Turn * random.fraction());
      genome[i] = std::clamp(genome[i] + 0.2 * Bound * normal, -Bound, Bound);
    });
  }

  double score(const Gene *genome) const {
    double sum = 0;
    for (int i = 0; i < size; i++)
      sum += genome[i] * genome[i] + (isRastrigin ? 10 - 10 * std::cos(Turn * genome[i]) : 0);
    return -sum;
  }
};

struct Tours {
  using Gene = int;
  int size;
  std::vector<int> distances;
  std::vector<char> isTaken;

  explicit Tours(const std::string &path) {
    std::vector<std::pair<double, double>> cities;
    std::ifstream file(path);
    for (double x, y; file >> x >> y;)
      cities.emplace_back(x, y);
    size = static_cast<int>(cities.size());
    for (auto [x, y] : cities)
      for (auto [otherX, otherY] : cities)
        distances.push_back(static_cast<int>(std::hypot(x - otherX, y - otherY) + 0.5));
  }

  void draw(Gene *genome, Random &random) const {
    std::iota(genome, genome + size, 0);
    shuffle(genome, size, random);
  }

  void cross(Crossover, const Gene *parent, const Gene *mate, Gene *child, Random &random) {
    auto [from, to] = twoCuts(size, random);
    if (random.word() & 1)
      std::swap(parent, mate);
    isTaken.assign(size, false);
    for (int place = from; place < to; place++)
      isTaken[child[place] = parent[place]] = true;
    auto after = [&](int place) { return place + 1 == size ? 0 : place + 1; };
    for (int read = to, write = to; write != from; read = after(read)) {
      child[write] = mate[read];
      write = isTaken[mate[read]] ? write : after(write);
    }
  }

  void mutate(Gene *genome, Random &random) const {
    auto [one, other] = twoOf(size, random);
    std::reverse(genome + std::min(one, other), genome + std::max(one, other) + 1);
  }

  double score(const Gene *genome) const {
    long sum = distances[genome[size - 1] * size + genome[0]];
    for (int place = 1; place < size; place++)
      sum += distances[genome[place - 1] * size + genome[place]];
    return static_cast<double>(-sum);
  }
};

// Each node's four neighbours, and then itself.
std::vector<std::array<int, 5>> torus(int side) {
  std::vector<std::array<int, 5>> candidates;
  auto at = [&](int x, int y) { return (y + side) % side * side + (x + side) % side; };
  for (int y = 0; y < side; y++)
    for (int x = 0; x < side; x++)
      candidates.push_back({at(x, y - 1), at(x - 1, y), at(x + 1, y), at(x, y + 1), at(x, y)});
  return candidates;
}

// Of several that are fittest, one at random.
int fittestOf(const std::array<int, 5> &candidates, int count, const std::vector<double> &fitness,
              Random &random) {
  double highest = fitness[candidates[0]];
  for (int i = 1; i < count; i++)
    highest = std::max(highest, fitness[candidates[i]]);
  std::array<int, 6> fittest;
  int ties = 0;
  for (int i = 0; i < count; i++) {
    fittest[ties] = candidates[i];
    ties += fitness[candidates[i]] == highest;
  }
  return fittest[random.below(ties)];
}

template <class Kind> void evolve(Kind kind, const Settings &settings, Random random) {
  const auto candidates = torus(settings.side);
  const int nodes = settings.side * settings.side, size = kind.size,
            count = settings.selectsSelf ? 5 : 4;
  const bool isInPlace = settings.update != Update::Synchronous;
  std::vector<typename Kind::Gene> genomes(nodes * size), nextGenomes(genomes.size());
  std::vector<double> fitness(nodes), nextFitness(nodes);
  std::vector<int> order(nodes);
  for (int node = 0; node < nodes; node++) {
    kind.draw(&genomes[node * size], random);
    fitness[node] = kind.score(&genomes[node * size]);
    order[node] = node;
  }

  auto select = [&](int node) {
    if (settings.selection == Selection::Uniform)
      return candidates[node][random.below(count)];
    if (settings.selection == Selection::Best)
      return fittestOf(candidates[node], count, fitness, random);
    auto [one, other] = settings.selection == Selection::Rank
                            ? twoOf(count, random)
                            : std::pair{random.below(count), random.below(count)};
    int first = candidates[node][one], second = candidates[node][other];
    return first + (second - first) * (fitness[second] > fitness[first]);
  };

  auto started = std::chrono::steady_clock::now();
  for (int generation = 1; generation <= settings.generations; generation++) {
    if (settings.update == Update::RandomSweep)
      shuffle(order.data(), nodes, random);
    for (int turn = 0; turn < nodes; turn++) {
      int node = settings.update == Update::UniformChoice ? random.below(nodes) : order[turn];
      auto *parent = &genomes[select(node) * size], *own = &genomes[node * size];
      auto *child = &nextGenomes[isInPlace ? 0 : node * size];
      if (settings.crossover == Crossover::None)
        std::copy_n(parent, size, child);
      else
        kind.cross(settings.crossover, parent,
                   settings.selectsMate ? &genomes[select(node) * size] : own, child, random);
      kind.mutate(child, random);

      double score = kind.score(child);
      bool wins = score >= fitness[node];
      (isInPlace ? fitness : nextFitness)[node] = wins ? score : fitness[node];
      if (wins == isInPlace)
        std::copy_n(wins ? child : own, size, wins ? own : child);
    }
    if (!isInPlace) {
      genomes.swap(nextGenomes);
      fitness.swap(nextFitness);
    }
  }
  std::chrono::duration<double> time = std::chrono::steady_clock::now() - started;
  std::printf("%.0f %.6f %g\n", 1.0 * nodes * settings.generations, time.count(),
              std::ranges::max(fitness));
}

template <class Choice>
Choice choose(const std::string &word, const std::vector<std::string> &names) {
  return static_cast<Choice>(std::ranges::find(names, word) - names.begin());
}

} // namespace

int main(int count, char **arguments) {
  if (count != 10)
    return 2;
  std::vector<std::string> words(arguments + 1, arguments + count);
  Settings settings{
      std::stoi(words[0]),
      std::stoi(words[1]),
      choose<Selection>(words[4], {"uniform", "tournament", "rank", "best"}),
      words[5] == "true",
      words[6] == "selected",
      choose<Crossover>(words[7], {"none", "uniform", "one-point", "two-point", "blend", "order"}),
      choose<Update>(words[8], {"synchronous", "line-sweep", "random-sweep", "uniform-choice"})};
  Random random(std::stoull(words[2]));
  const std::string &problem = words[3];
  auto ofBits = choose<BitProblem>(problem, {"onemax", "leadingones", "trap", "mmdp", "p-peaks"});
  if (ofBits <= BitProblem::Peaks)
    evolve(Bits(ofBits), settings, random);
  else if (problem == "sphere" || problem == "rastrigin")
    evolve(Reals{problem == "rastrigin"}, settings, random);
  else
    evolve(Tours(problem), settings, random);
}
