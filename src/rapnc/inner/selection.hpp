#pragma once

#include <algorithm>

namespace slowsteam::rapnc::detail {

/// The first item, in the order of operator<, at which the running sum of width() reaches `amount`,
/// or else the last. Takes linear time, and reorders the items, of which there must be one.
template <class Item, class Value>
const Item& select_by_width(Item* begin, Item* end, Value amount) {
  while (end - begin > 1) {
    Item* middle = begin + (end - begin) / 2;
    std::nth_element(begin, middle, end);
    Value before{};
    for (const Item* item = begin; item < middle; ++item) before += item->width();
    if (before >= amount) {
      end = middle;
    } else {
      begin = middle;
      amount -= before;
    }
  }
  return *begin;
}

}  // namespace slowsteam::rapnc::detail
