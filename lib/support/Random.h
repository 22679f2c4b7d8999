#pragma once

#include <cstdint>
#include <iterator>
#include <random>

namespace sparql_tidy {

/// Seeded choices that are the same on every platform, which the standard distributions are not.
class Random {
public:
  explicit Random(uint32_t seed) : engine_(seed) {}

  unsigned below(size_t bound) { return static_cast<unsigned>(engine_() % bound); }
  bool percent(unsigned chance) { return below(100) < chance; }
  template <typename Range> auto pick(const Range &options) {
    return *(std::begin(options) + below(std::size(options)));
  }

private:
  std::mt19937 engine_;
};

} // namespace sparql_tidy
