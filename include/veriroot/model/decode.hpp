// From the bytes of a file, in any common encoding, to UTF-8 with plain line ends, spaces and signs.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <veriroot/number/interruption.hpp>

namespace veriroot::detail::reader {

inline constexpr char32_t replacement_character = 0xFFFD;

inline void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail)));
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

// Reads the character at `at` and moves past it; nothing, and no move, if the bytes there are not UTF-8.
inline std::optional<char32_t> take_utf8(std::string_view bytes, std::size_t& at) {
  const auto lead = static_cast<unsigned char>(bytes[at]);
  if (lead < 0x80) return static_cast<char32_t>(bytes[at++]);
  const std::size_t tail = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
  if (lead < 0xC2 || lead > 0xF4 || at + tail >= bytes.size()) return std::nullopt;
  char32_t code = lead & (0x3FU >> tail);
  for (std::size_t i = 1; i <= tail; ++i) {
    const auto next = static_cast<unsigned char>(bytes[at + i]);
    if ((next & 0xC0U) != 0x80) return std::nullopt;
    code = code << 6U | (next & 0x3FU);
  }
  constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
  if (code < least[tail] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return std::nullopt;
  at += tail + 1;
  return code;
}

// What a word processor or a PDF puts in place of a plain character. One character gives one, so columns stay.
inline char32_t plain_form(char32_t code) {
  if (code < 0x80) return code == '\f' || code == '\v' ? U' ' : code;
  if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFF01 + '!';  // the full-width forms
  const auto among = [code](std::u32string_view set) { return set.find(code) != std::u32string_view::npos; };
  if ((code >= 0x2000 && code <= 0x200F) || among(U"\u00A0\u202F\u205F\u2060\u3000\uFEFF")) return ' ';
  if (among(U"\u2010\u2011\u2012\u2013\u2212\uFE63")) return '-';
  if (among(U"\u00B7\u00D7\u2217\u2219\u22C5")) return '*';
  if (among(U"\u00F7\u2215")) return '/';
  if (among(U"\u02C6")) return '^';
  if (among(U"\u2019\u2032")) return '\'';
  if (code == 0x85 || among(U"\u2028\u2029")) return '\n';
  return code;
}

// Outside comments only these bytes of a legacy code page can mean anything, and the Windows pages agree on them.
// Any other becomes the replacement character, which the reader refuses, so that no name is guessed.
inline char32_t from_code_page(unsigned char byte) {
  if (byte < 0x80 || byte == 0xA0) return byte;
  return byte == 0x96 ? U'-' : replacement_character;
}

struct encoding {
  std::size_t unit = 1;  // bytes in a code unit
  bool big_endian = false;
  std::size_t mark = 0;  // bytes of byte-order mark
};

// A model begins with an ASCII character, so without a mark the zero bytes tell.
inline encoding detect_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xEF\xBB\xBF"sv)) return {1, false, 3};
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {4, false, 4};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {4, true, 4};
  if (bytes.starts_with("\xFF\xFE"sv)) return {2, false, 2};
  if (bytes.starts_with("\xFE\xFF"sv)) return {2, true, 2};
  if (bytes.size() < 4 || (bytes[0] != 0 && bytes[1] != 0)) return {};
  return {bytes[1] == 0 && bytes[2] == 0 ? 4U : 2U, bytes[0] == 0, 0};
}

inline char32_t take_unit(std::string_view bytes, std::size_t& at, const encoding& form) {
  char32_t code = 0;
  for (std::size_t i = 0; i < form.unit && at + i < bytes.size(); ++i) {
    code |= static_cast<char32_t>(static_cast<unsigned char>(bytes[at + i]))
            << (8 * (form.big_endian ? form.unit - 1 - i : i));
  }
  at += form.unit;
  return code;
}

inline char32_t take_character(std::string_view bytes, std::size_t& at, const encoding& form) {
  if (form.unit == 1) {
    const std::optional<char32_t> code = take_utf8(bytes, at);
    return code ? *code : from_code_page(static_cast<unsigned char>(bytes[at++]));
  }
  char32_t code = take_unit(bytes, at, form);
  if (code >= 0xD800 && code < 0xDC00) {
    std::size_t next = at;
    const char32_t low = take_unit(bytes, next, form);
    if (low >= 0xDC00 && low < 0xE000) {
      code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
      at = next;
    }
  }
  return code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? replacement_character : code;
}

inline std::string decode(std::string_view bytes) {
  const encoding form = detect_encoding(bytes);
  std::string text;
  text.reserve(bytes.size() / form.unit);
  bool after_return = false;
  for (std::size_t at = form.mark; at < bytes.size();) {
    heed_limits(1);
    std::size_t end = at;
    while (form.unit == 1 && end < bytes.size() && bytes[end] >= ' ' && bytes[end] <= '~') ++end;
    if (end > at) {
      text.append(bytes, at, end - at);
      at = end;
      after_return = false;
      continue;
    }
    const char32_t code = plain_form(take_character(bytes, at, form));
    if (code != '\n' || !after_return) append_utf8(text, code == '\r' ? U'\n' : code);
    after_return = code == '\r';
  }
  // DOS ends a file with Ctrl-Z, and some tools pad with zero bytes.
  while (!text.empty() && (text.back() == '\x1A' || text.back() == '\0')) text.pop_back();
  return text;
}

}  // namespace veriroot::detail::reader
