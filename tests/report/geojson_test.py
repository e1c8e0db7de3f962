"""The GeoJSON output against RFC 7946, the JSON plan and the haversine formula."""
import json
import math
import unittest

from samples import NAME, output


def features(sample, kind):
    collection = json.loads(output(sample, "geojson"))
    assert collection["type"] == "FeatureCollection"
    assert all(feature["type"] == "Feature" for feature in collection["features"])
    return [each for each in collection["features"] if each["properties"]["kind"] == kind]


def lines(feature):
    geometry = feature["geometry"]
    several = {"LineString": False, "MultiLineString": True}[geometry["type"]]
    return geometry["coordinates"] if several else [geometry["coordinates"]]


def miles(start, end):
    lon0, lat0, lon1, lat1 = map(math.radians, start + end)
    half = math.sin((lat1 - lat0) / 2) ** 2
    half += math.cos(lat0) * math.cos(lat1) * math.sin((lon1 - lon0) / 2) ** 2
    return 2 * 3440.07 * math.asin(math.sqrt(half))


class GeoJson(unittest.TestCase):
    def test_the_track_is_whole_and_cut_at_180_degrees_both_ways(self):
        calls = features("pacific", "call")
        end = calls[0]["geometry"]["coordinates"]
        cuts = []
        for segment in features("pacific", "segment"):
            length = 0
            for line in lines(segment):
                self.assertLess(miles(end, line[0]), 0.01)
                for start, end in zip(line, line[1:]):
                    self.assertLess(abs(end[0] - start[0]), 10)
                    self.assertLessEqual(abs(end[0]), 180)
                    length += miles(start, end)
                if abs(end[0]) == 180:
                    cuts.append(end[0])
            self.assertAlmostEqual(length, segment["properties"]["distance"], delta=0.1)
        self.assertLess(miles(end, calls[-1]["geometry"]["coordinates"]), 0.01)
        self.assertEqual(cuts, [180, -180])

    def test_speeds_and_times_are_the_plan_s(self):
        plan = json.loads(output("pacific", "json"))["calls"]
        segments = [each["properties"] for each in features("pacific", "segment")]
        for index, call in enumerate(plan[1:], 1):
            leg = [each for each in segments if each["call"] == index]
            for key in ("speed", "hours", "distance", "fuel_tonnes"):
                self.assertEqual([each[key] for each in leg], [s[key] for s in call["segments"]])
            self.assertEqual(leg[0]["start_time"], plan[index - 1]["departure_time"])
            self.assertAlmostEqual(leg[-1]["end"], call["arrival"])
        self.assertEqual({each["fuel"] for each in segments}, {"VLSFO", "MGO"})
        for call, feature in zip(plan, features("pacific", "call"), strict=True):
            for key in ("port", "arrival_time", "wait", "start", "departure", "window_value"):
                self.assertEqual(feature["properties"][key], call[key])

    def test_what_has_no_position_has_no_geometry(self):
        self.assertEqual([each["geometry"] for each in features("typed", "segment")], [None] * 2)
        self.assertEqual(features("typed", "call")[0]["properties"]["port"], NAME)

    def test_a_distance_is_drawn_along_the_way_that_is_about_as_long(self):
        suez, cape, impossible = features("placed", "segment")
        self.assertGreater(min(lat for _, lat in lines(suez)[0]), 0)
        self.assertLess(min(lat for _, lat in lines(cape)[0]), -34)
        self.assertTrue(cape["properties"]["assumed_track"])
        self.assertIsNone(impossible["geometry"])

    def test_an_infeasible_voyage_has_no_speeds(self):
        (segment,) = features("late", "segment")
        self.assertEqual(segment["properties"]["status"], "infeasible")
        self.assertNotIn("speed", segment["properties"])

    def test_a_fleet_names_vessels_and_cargoes(self):
        routes = json.loads(output("fleet", "json"))["routes"]
        keys = ("port", "cargo", "action")
        expected = [
            [route["vessel"], *map(call.get, keys)] for route in routes for call in route["calls"]
        ]
        calls = features("fleet", "call")
        self.assertEqual([[*map(c["properties"].get, ("vessel", *keys))] for c in calls], expected)
        self.assertEqual({call["geometry"]["type"] for call in calls}, {"Point"})

    def test_each_choice_of_passages_has_its_track(self):
        southmost = {}
        for segment in features("passages", "segment"):
            choice = segment["properties"]["choice"]
            lowest = min(lat for line in lines(segment) for _, lat in line)
            southmost[choice] = min(lowest, southmost.get(choice, 90))
        self.assertGreater(max(southmost.values()), 0)
        self.assertLess(min(southmost.values()), -34)


if __name__ == "__main__":
    unittest.main()
