#pragma once

#include <cstdint>

// SplitMix64.
class Random {
public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t word() {
    uint64_t mixed = state_ += 0x9E3779B97F4A7C15;
    mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
    return mixed ^ (mixed >> 31);
  }

  int below(int bound) { return static_cast<int>(((word() >> 32) * bound) >> 32); }

  double fraction() { return static_cast<double>(word() >> 11) / (1ULL << 53); }

private:
  uint64_t state_;
};
