#include "runtime/context.h"

#include <algorithm>

namespace pupil {

void Context::set_fuel(std::uint64_t fuel) {
  reserve_ = fuel_ = std::min(fuel, limits::unlimited);
  slice_ = 1;
}

std::uint64_t Context::fuel_used() const {
  return fuel_ - reserve_ - static_cast<std::uint64_t>(slice_ - 1);
}

void Context::charge_beyond_slice(std::uint64_t work) {
  constexpr std::uint64_t slice_size = 1 << 16;
  if (interrupted_.load(std::memory_order_relaxed)) {
    throw Error(ErrorKind::Interrupted, "the program was stopped");
  }
  const std::uint64_t left = fuel_ - fuel_used();
  if (work > left && fuel_ != limits::unlimited) {
    slice_ = 1;
    reserve_ = 0;
    throw Error(ErrorKind::Fuel, "ran out of fuel (the limit is " + std::to_string(fuel_) + ")");
  }
  if (left < fuel_) note_spent_slice();
  const std::uint64_t after = work > left ? left : left - work;
  const std::uint64_t slice = std::min(after, slice_size);
  reserve_ = after - slice;
  slice_ = static_cast<std::int64_t>(slice) + 1;
}

void Context::set_output(Output* output, std::uint64_t cap) {
  output_ = output;
  output_cap_ = cap;
  output_bytes_ = 0;
}

void Context::count_output(std::size_t bytes) {
  charge(1 + bytes / 16);
  output_bytes_ += bytes;
  if (output_bytes_ > output_cap_) {
    throw Error(ErrorKind::Output,
                "printed too much (the limit is " + std::to_string(output_cap_) + " bytes)");
  }
}

void Context::write(std::string_view text) {
  count_output(text.size());
  if (output_ != nullptr) output_->write(text);
}

void Context::write(const RichText& text) {
  count_output(text.text.size());
  if (output_ != nullptr) output_->write_rich(text);
}

void Context::write_notice(std::string_view text) {
  count_output(text.size());
  if (notices_ != nullptr) notices_->write(text);
}

}  // namespace pupil
