// One register of doubles. Under `rounding_upward` each operation gives an upper bound of the exact result.
#pragma once

#include <cstddef>
#include <cstring>
#include <veriroot/simd/baseline.hpp>

namespace veriroot::detail {

// The copy constructors here are not trivial on purpose: such a class is passed in memory under every instruction set.
// NOLINTBEGIN(modernize-use-equals-default, *-member-init)

/// A truth value for each lane.
template <class Isa>
struct alignas(sizeof(typename Isa::flags)) lane_mask {
  typename Isa::flags raw;

  lane_mask() = default;
  VERIROOT_LANE_CODE lane_mask(const lane_mask& other) : raw(other.raw) {}
  lane_mask& operator=(const lane_mask&) = default;
  /// Lane k takes bit k.
  VERIROOT_LANE_CODE explicit lane_mask(unsigned bits) { Isa::from_bits(raw, bits); }

  [[nodiscard]] VERIROOT_LANE_CODE unsigned bits() const { return Isa::bits(raw); }
  VERIROOT_LANE_CODE friend lane_mask operator&(const lane_mask& a, const lane_mask& b) {
    lane_mask out;
    Isa::both(out.raw, a.raw, b.raw);
    return out;
  }
  VERIROOT_LANE_CODE friend lane_mask operator|(const lane_mask& a, const lane_mask& b) {
    lane_mask out;
    Isa::either(out.raw, a.raw, b.raw);
    return out;
  }
  VERIROOT_LANE_CODE friend lane_mask but_not(const lane_mask& a, const lane_mask& b) {
    lane_mask out;
    Isa::but_not(out.raw, a.raw, b.raw);
    return out;
  }
};

template <class Isa>
struct alignas(sizeof(double) * Isa::width) pack {
  using mask = lane_mask<Isa>;
  using reals = typename Isa::reals;
  using words = typename Isa::words;
  static constexpr std::size_t width = Isa::width;

  reals raw;

  pack() = default;
  VERIROOT_LANE_CODE pack(const pack& other) : raw(other.raw) {}
  pack& operator=(const pack&) = default;
  VERIROOT_LANE_CODE pack(double value) {  // NOLINT(*-explicit-*)
    Isa::splat(raw, value);
  }

  [[nodiscard]] VERIROOT_LANE_CODE static pack load(const double* from) {
    pack out;
    std::memcpy(&out.raw, from, sizeof(reals));
    return out;
  }
  VERIROOT_LANE_CODE void store(double* to) const { std::memcpy(to, &raw, sizeof(reals)); }
  [[nodiscard]] VERIROOT_LANE_CODE double operator[](std::size_t lane) const { return raw[lane]; }
  VERIROOT_LANE_CODE void set(std::size_t lane, double value) { raw[lane] = value; }

#define VERIROOT_PACK_FUNCTION(result, signature, ...) \
  VERIROOT_LANE_CODE friend result signature {         \
    result out;                                        \
    __VA_ARGS__;                                       \
    return out;                                        \
  }
  VERIROOT_PACK_FUNCTION(pack, operator+(const pack& a, const pack& b), out.raw = a.raw + b.raw)
  VERIROOT_PACK_FUNCTION(pack, operator-(const pack& a, const pack& b), out.raw = a.raw - b.raw)
  VERIROOT_PACK_FUNCTION(pack, operator*(const pack& a, const pack& b), out.raw = a.raw * b.raw)
  VERIROOT_PACK_FUNCTION(pack, operator/(const pack& a, const pack& b), out.raw = a.raw / b.raw)
  /// The sign bit is hidden, or the compiler would turn (-a) b into -(a b), which rounds the other way.
  VERIROOT_PACK_FUNCTION(pack, operator-(const pack& a), out.raw = reals(words(a.raw) ^ words(pack(-0.0).raw)))
  VERIROOT_PACK_FUNCTION(pack, abs(const pack& a), out.raw = reals(words(a.raw) & ~words(pack(-0.0).raw)))
  VERIROOT_PACK_FUNCTION(pack, sqrt(const pack& a), Isa::sqrt(out.raw, a.raw))
  /// a b + c, with one rounding or two.
  VERIROOT_PACK_FUNCTION(pack, multiply_add(const pack& a, const pack& b, const pack& c),
                         Isa::multiply_add(out.raw, a.raw, b.raw, c.raw))
  /// These two give b where either is NaN.
  VERIROOT_PACK_FUNCTION(pack, max(const pack& a, const pack& b), Isa::max(out.raw, a.raw, b.raw))
  VERIROOT_PACK_FUNCTION(pack, min(const pack& a, const pack& b), Isa::min(out.raw, a.raw, b.raw))
  VERIROOT_PACK_FUNCTION(pack, select(const mask& where, const pack& a, const pack& b),
                         Isa::select(out.raw, where.raw, a.raw, b.raw))
  /// a where the mask holds, and 0 elsewhere.
  VERIROOT_PACK_FUNCTION(pack, keep(const mask& where, const pack& a), Isa::keep(out.raw, where.raw, a.raw))
  /// A comparison with NaN is false.
  VERIROOT_PACK_FUNCTION(mask, operator<(const pack& a, const pack& b), Isa::less(out.raw, a.raw, b.raw))
  VERIROOT_PACK_FUNCTION(mask, operator>(const pack& a, const pack& b), Isa::less(out.raw, b.raw, a.raw))
  VERIROOT_PACK_FUNCTION(mask, operator<=(const pack& a, const pack& b), Isa::less_equal(out.raw, a.raw, b.raw))
  VERIROOT_PACK_FUNCTION(mask, operator>=(const pack& a, const pack& b), Isa::less_equal(out.raw, b.raw, a.raw))
  VERIROOT_PACK_FUNCTION(mask, equal(const pack& a, const pack& b), Isa::equal(out.raw, a.raw, b.raw))
#undef VERIROOT_PACK_FUNCTION

  /// The same, but 0 where it is not finite, or is subnormal: rounding up would keep it so, and slow.
  [[nodiscard]] VERIROOT_LANE_CODE pack tamed() const {
    const pack size = abs(*this);
    return keep((size > 0x1p-1022) & (size < 0x1p1023), *this);
  }

  template <int Distance>
  [[nodiscard]] VERIROOT_LANE_CODE pack exchanged() const {
    pack out;
    Isa::template exchange<Distance>(out.raw, raw);
    return out;
  }

  /// The sum of the lanes, their greatest and their least, each in every lane. The last two require no NaN.
  [[nodiscard]] VERIROOT_LANE_CODE pack total() const {
    return fold([](const pack& a, const pack& b) VERIROOT_LANE_CODE { return a + b; });
  }
  [[nodiscard]] VERIROOT_LANE_CODE pack greatest() const {
    return fold([](const pack& a, const pack& b) VERIROOT_LANE_CODE { return max(a, b); });
  }
  [[nodiscard]] VERIROOT_LANE_CODE pack least() const {
    return fold([](const pack& a, const pack& b) VERIROOT_LANE_CODE { return min(a, b); });
  }

 private:
  template <class Join>
  [[nodiscard]] VERIROOT_LANE_CODE pack fold(Join join) const {
    pack all = join(*this, exchanged<1>());
    if constexpr (width > 2) all = join(all, all.template exchanged<2>());
    if constexpr (width > 4) all = join(all, all.template exchanged<4>());
    return all;
  }
};

// NOLINTEND(modernize-use-equals-default, *-member-init)

}  // namespace veriroot::detail
