#include <cmath>

#include "support/random.hpp"
#include "ways.hpp"

namespace slowsteam::sea {
namespace {

Lane lane(std::string from, std::string to, double miles, std::string passage = "") {
  return {std::move(from), std::move(to), {{miles}}, false, std::move(passage)};
}

/// West to East through a canal of two lanes, or round a cape.
Chart isthmus() {
  std::vector lanes{lane("West", "North Lock", 100),
                    lane("North Lock", "Lake", 40, "canal"),
                    lane("Lake", "South Lock", 50, "canal"),
                    lane("South Lock", "East", 200),
                    lane("West", "Cape", 900),
                    lane("Cape", "East", 800)};
  lanes[1].toll = 1000;
  lanes[2].toll = 500;
  lanes[2].max_draft = 12;
  return {Network(lanes)};
}

TEST_CASE("A lane sailed backwards has its segments reversed and its currents turned") {
  const std::vector<Segment> leg{{.distance = 10, .current = 0.5, .fuel = "MGO"},
                                 {.distance = 20, .factor = 1.2, .current = -1}};
  Router router({Network(std::vector<Lane>{{"A", "B", leg}})});
  CHECK(router.way({"A", "B"}).segments == leg);
  CHECK(router.way({"B", "A"}).segments ==
        std::vector<Segment>{{.distance = 20, .factor = 1.2, .current = 1},
                             {.distance = 10, .current = -0.5, .fuel = "MGO"}});
  const Way stay = router.way({"A", "A"});
  CHECK((!stay.blocked && stay.segments.empty()));
}

TEST_CASE("Tolls add up over lanes, and a chart's terms replace those of the lanes") {
  Chart chart = isthmus();
  const Way way = Router(chart).way({"West", "East"}, {.draft = 12});
  CHECK((way.distance == 390 && way.toll == 1500 && way.passages == Names{"canal"}));
  CHECK(Router(chart).way({"West", "East"}, {.draft = 12.1}).distance == 1700);

  chart.passages["canal"] = {.toll = 70, .max_draft = 14, .max_speed = 8};
  const Way deep = Router(chart).way({"West", "East"}, {.draft = 13});
  CHECK((deep.distance == 390 && deep.toll == 70));
  CHECK((!deep.segments.at(0).max_speed && deep.segments.at(1).max_speed == 8));
}

TEST_CASE("A blocked leg says what blocks it") {
  Router router(isthmus());
  CHECK(router.way({"West", "Lake", {}, {"canal"}}).blocked ==
        "no way from West to Lake: canal is closed");
  CHECK_THAT(router.way({"West", "East", {"canal"}}, {.draft = 13}).blocked.value_or(""),
             ContainsSubstring("Lake to South Lock (canal) allows a draft of 12 m"));

  std::vector lanes{lane("A", "B", 1), lane("C", "D", 1)};
  lanes[0].one_way = true;
  Router apart({Network(lanes)});
  CHECK(apart.way({"B", "A"}).blocked == "no way from B to A: a lane on the way is one-way");
  CHECK(apart.way({"A", "C"}).blocked == "no way from A to C: no lanes join them");
}

TEST_CASE("A required passage is sailed through, not dipped into") {
  Router router(isthmus());
  CHECK(router.way({"West", "Cape", {"canal"}}).distance == 390 + 800);
  CHECK(router.way({"West", "North Lock", {"canal"}}).distance == 1700 + 200 + 90);
  CHECK(router.way({"West", "East", {"Cape"}}).distance == 1700);
  CHECK(router.way({"West", "East", {"canal"}, {"canal"}}).blocked);
}

TEST_CASE("A place inside a passage does not make two transits of one") {
  Chart chart = isthmus();
  chart.passages["canal"].toll = 70;
  Router router(chart);
  const Way through = router.way({"West", "East", {"Lake"}});
  CHECK(through.passages == Names{"canal"});
  CHECK(through.toll == 70);
  CHECK(router.way({"West", "East", {"Lake", "Lake"}}).toll == 70);
  CHECK(router.way({"West", "West", {"South Lock"}}).toll == 140);
  CHECK(router.way({"West", "North Lock", {"East"}}).toll == 140);
}

TEST_CASE("The alternatives over lanes go through and round each passage") {
  const std::vector<LegRequest> legs{{"West", "East"}};
  const std::vector<Alternative> found = Router(isthmus()).alternatives(legs);
  REQUIRE(found.size() == 2);
  CHECK((found[0].name == "via canal" && found[0].ways.at(0).distance == 390));
  CHECK((found[1].name == "avoiding canal" && found[1].ways.at(0).distance == 1700));
}

TEST_CASE("Bad lanes, places and passages are refused by path") {
  CHECK_THAT(refusal([] {
               return Network(std::vector{lane("A", "B", 1), lane("B", "C", 0)});
             }),
             ContainsSubstring("lanes.1.leg.0.distance"));
  Chart chart = isthmus();
  CHECK(refusal([&] {
          return Router(chart).way({"West", "Eest"});
        }) == "to: no lane begins or ends at 'Eest'; did you mean 'East'?");
  CHECK_THAT(refusal([&] {
               return Router(chart).way({"West", "East", {"cannal"}});
             }),
             ContainsSubstring("via.0: unknown passage 'cannal'; did you mean 'canal'?"));
  chart.passages["canal"].toll = -1;
  CHECK_THAT(refusal([&] { return Router(chart); }), ContainsSubstring("passages.canal.toll"));
  chart.avoid = {"cannal"};
  CHECK_THAT(refusal([&] { return Router(chart); }), ContainsSubstring("avoid.0: unknown passage"));
}

TEST_CASE("Legs over random lanes are as short as Floyd and Warshall's") {
  constexpr int kPlaces = 7;
  test::Random random(11);
  for (int trial = 0; trial < 40; ++trial) {
    std::vector<std::vector<double>> least(kPlaces, std::vector<double>(kPlaces, HUGE_VAL));
    std::vector<Lane> lanes;
    for (int i = 0; i < 2 * kPlaces; ++i) {
      const int from = i % kPlaces;
      const int to = (from + random.between(1, kPlaces - 1)) % kPlaces;
      const double miles = random.between(1, 50);
      Lane& added = lanes.emplace_back(lane(std::to_string(from), std::to_string(to), miles,
                                            i == 0 || random.chance(0.2) ? "shut" : ""));
      added.one_way = random.chance(0.3);
      if (random.chance(0.3)) added.max_draft = random.between(9, 11);
      if (added.passage == "shut" || added.max_draft.value_or(10) < 10) continue;
      least[from][to] = std::min(least[from][to], miles);
      if (!added.one_way) least[to][from] = std::min(least[to][from], miles);
    }
    for (int k = 0; k < kPlaces; ++k) {
      least[k][k] = 0;
      for (auto& row : least) {
        for (int j = 0; j < kPlaces; ++j) row[j] = std::min(row[j], row[k] + least[k][j]);
      }
    }
    Router router({Network(lanes), {"shut"}});
    for (int pair = 0; pair < kPlaces * kPlaces; ++pair) {
      const LegRequest leg{std::to_string(pair / kPlaces), std::to_string(pair % kPlaces)};
      (void)router.way(leg);  // A search for another vessel must not be reused.
      const Way way = router.way(leg, {.draft = 10});
      CHECK((way.blocked ? HUGE_VAL : way.distance) == least[pair / kPlaces][pair % kPlaces]);
    }
  }
}

}  // namespace
}  // namespace slowsteam::sea
