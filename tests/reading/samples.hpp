// Clean scenarios, and ways to spoil one piece of them.
#pragma once

#include <functional>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "slowsteam/io/document.hpp"
#include "support/catch.hpp"

namespace slowsteam::test {

/// The tests name lines of these files.
extern const std::string kVoyageInHours;
extern const std::string kVoyageInDates;
extern const std::string kSmallFleet;

/// Replaces the first `from`, which must be there.
std::string edited(std::string text, std::string_view from, std::string_view to);
std::string replaced_everywhere(std::string text, std::string_view from, std::string_view to);
std::string repeated(std::string_view text, std::size_t times);

/// Its messages call it "v.yaml".
io::Document document_of(const std::string& text, const std::string& folder = "");
io::VoyageScenario scenario_of(const std::string& text, const std::string& folder = "");

/// The message of the InputError that `read` throws, or "accepted".
std::string refusal(const std::function<void()>& read);
/// The same for a voyage or a fleet.
std::string refusal_of(const std::string& text, const std::string& folder = "");
std::string warnings_of(const std::string& text);

struct Respelling {
  std::string_view clean;
  std::string_view typed;
};

/// Each gives the voyage and the clock of the clean text, with no warning.
void check_same(const std::string& text, std::initializer_list<Respelling> respellings);

struct Mistake {
  std::string_view clean;
  std::string_view typed;
  std::string_view place;  ///< The start of the message.
  std::string_view cause;  ///< A part of it.
};

/// Each gives one message, with no others that follow from it.
void check_refused(const std::string& text, std::initializer_list<Mistake> mistakes);

}  // namespace slowsteam::test
