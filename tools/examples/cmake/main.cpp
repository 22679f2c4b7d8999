#include <iostream>
#include <sparql_tidy.hpp>

int main(int count, char **words) {
  sparql_tidy::Tidy tidy;
  if (auto problem = tidy.set("engine", "jena"); problem || count != 2) {
    std::cerr << problem.value_or("give one query") << '\n';
    return 2;
  }
  sparql_tidy::Result result = tidy.optimize(words[1]);
  for (const auto &step : result.items)
    std::cout << "applied " << step.rule << '\n';
  std::cout << result.text << '\n';
}
