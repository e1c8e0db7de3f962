#pragma once

#include <cstddef>
#include <memory>

namespace slowsteam::rapnc::detail {

/// Working memory that only grows. It is not cleared, so a part that goes unused costs nothing.
template <class T>
class Scratch {
 public:
  /// Growing loses the contents.
  T* room_for(std::size_t count) {
    if (count > size_) {
      values_ = std::make_unique_for_overwrite<T[]>(count);
      size_ = count;
    }
    return data();
  }

  [[nodiscard]] T* data() const { return values_.get(); }
  T& operator[](std::size_t i) const { return values_[i]; }

 private:
  std::unique_ptr<T[]> values_;
  std::size_t size_ = 0;
};

}  // namespace slowsteam::rapnc::detail
