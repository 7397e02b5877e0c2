#include "app/text/natural_order.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace spate::app {
namespace {

TEST(NaturalOrder, ComparesNumbersAsNumbersAndIgnoresCase) {
  const std::vector<std::string> names{"0", "a", "A 2", "a 010", "a 10 b", "a 99999999999999999999999",
                                       "B", "é"};
  for (std::size_t one = 0; one < names.size(); ++one) {
    for (std::size_t other = 0; other < names.size(); ++other)
      EXPECT_EQ(natural_key(names[one]) < natural_key(names[other]), one < other)
          << names[one] << ", " << names[other];
  }
}

}  // namespace
}  // namespace spate::app
