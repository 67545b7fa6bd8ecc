// pagmo's simple genetic algorithm on OneMax, without crossover. It is a different algorithm: the
// population has no structure, and the best of parents and offspring survive.
//
//   sga SIZE BITS GENERATIONS SEED
//
// It prints the offspring and their seconds.
#include <chrono>
#include <cstdio>
#include <numeric>
#include <string>

#include <pagmo/algorithms/sga.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>

namespace {

struct OneMax {
  size_t length = 1;

  // pagmo minimises.
  pagmo::vector_double fitness(const pagmo::vector_double &bits) const {
    return {-std::reduce(bits.begin(), bits.end())};
  }

  std::pair<pagmo::vector_double, pagmo::vector_double> get_bounds() const {
    return {pagmo::vector_double(length, 0), pagmo::vector_double(length, 1)};
  }

  size_t get_nix() const { return length; }
};

} // namespace

int main(int count, char **arguments) {
  if (count != 5) {
    std::fputs("sga SIZE BITS GENERATIONS SEED\n", stderr);
    return 2;
  }
  size_t size = std::stoul(arguments[1]), length = std::stoul(arguments[2]);
  unsigned generations = std::stoul(arguments[3]), seed = std::stoul(arguments[4]);
  pagmo::population population(OneMax{length}, size, seed);
  pagmo::sga algorithm(generations, 0, 1, 1.0 / length, 1, 2, "single", "uniform", "tournament",
                       seed);

  auto started = std::chrono::steady_clock::now();
  algorithm.evolve(population);
  std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - started;
  std::printf("%zu %.6f\n", size * generations, seconds.count());
}
