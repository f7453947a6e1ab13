// A reader for the test vectors of ITF1788. It uses strtod, so that it does not depend on the code under test.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <stdexcept>
#include <string>
#include <vector>
#include <veriroot/ieee1788.hpp>

namespace itl {

/// `operation arguments = results [signal name];`, with each item as it is written.
struct statement {
  std::string operation;
  std::vector<std::string> arguments;
  std::vector<std::string> results;
  std::string signal;
  std::string line;
};

/// Splits at spaces, but not inside brackets, braces or quotes.
inline std::vector<std::string> items_of(const std::string& line) {
  std::vector<std::string> items(1);
  char closer = 0;
  for (const char c : line) {
    if (closer == 0 && (c == ' ' || c == '\t')) {
      if (!items.back().empty()) items.emplace_back();
      continue;
    }
    items.back() += c;
    if (c == closer) {
      closer = 0;
    } else if (const std::size_t i = std::string("[{\"").find(c); closer == 0 && i != std::string::npos) {
      closer = "]}\""[i];
    }
  }
  if (items.back().empty()) items.pop_back();
  return items;
}

inline std::vector<statement> read(const std::filesystem::path& path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::vector<statement> statements;
  bool in_comment = false;
  for (std::string line; std::getline(file, line);) {
    in_comment = in_comment || line.find("/*") != std::string::npos;
    if (in_comment) {
      in_comment = line.find("*/") == std::string::npos;
      continue;
    }
    line = line.substr(0, line.find("//"));
    if (line.find('=') == std::string::npos) continue;
    const std::vector<std::string> items = items_of(line.substr(0, line.rfind(';')));
    statement s{items.front(), {}, {}, {}, line};
    std::vector<std::string>* side = &s.arguments;
    for (std::size_t i = 1; i < items.size() && s.signal.empty(); ++i) {
      if (items[i] == "=") {
        side = &s.results;
      } else if (items[i] == "signal") {
        s.signal = items.at(i + 1);
      } else {
        side->push_back(items[i]);
      }
    }
    statements.push_back(s);
  }
  return statements;
}

inline double number_of(const std::string& text) {
  char* end = nullptr;
  const double x = std::strtod(text.c_str(), &end);
  if (end == text.c_str()) throw std::runtime_error("not a number: " + text);
  return x;
}

/// The numbers in brackets or braces.
inline std::vector<double> numbers_of(const std::string& text) {
  std::vector<double> numbers;
  for (std::size_t at = 0; at != std::string::npos; at = text.find(',', at + 1))
    numbers.push_back(number_of(text.substr(at + 1)));
  return numbers;
}

inline veriroot::decoration decoration_of(const std::string& name) {
  const std::size_t at = std::string("ill trv def dac com").find(name);
  if (at == std::string::npos) throw std::runtime_error("not a decoration: " + name);
  return static_cast<veriroot::decoration>(at / 4);
}

inline bool is_decorated(const std::string& text) {
  return text.starts_with('[') && (text.find("]_") != std::string::npos || text == "[nai]");
}

inline veriroot::decorated<double> interval_of(const std::string& text) {
  using bare = veriroot::interval<double>;
  if (text == "[nai]") return veriroot::decorated<double>::nai();
  bare x = bare::empty();
  if (text.find("entire") != std::string::npos) {
    x = bare::entire();
  } else if (text.find("empty") == std::string::npos) {
    const std::vector<double> ends = numbers_of(text);
    x = bare(ends.front(), ends.back());
  }
  return {x, is_decorated(text) ? decoration_of(text.substr(text.size() - 3)) : veriroot::decoration::com};
}

}  // namespace itl
