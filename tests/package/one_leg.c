// 1,000 miles in 100 hours burn 100 tonnes, which cost 50,000.
#include <slowsteam/slowsteam.h>

int main(void) {
  const double cube[] = {10, 24, 3};
  slowsteam_vessel vessel = slowsteam_default_vessel();
  vessel.min_speed = 8;
  vessel.max_speed = 16;
  vessel.consumption = (slowsteam_curve){SLOWSTEAM_CURVE_POWER, cube, 3};
  vessel.fuel = "VLSFO";
  const slowsteam_fuel fuel = slowsteam_default_fuel("VLSFO", 500);
  const slowsteam_segment way = slowsteam_default_segment(1000);
  slowsteam_call calls[] = {slowsteam_default_call("North"), slowsteam_default_call("South")};
  calls[1].segments = &way;
  calls[1].segment_count = 1;
  calls[1].latest = 100;

  slowsteam_voyage* voyage = NULL;
  slowsteam_planner* planner = NULL;
  double cost = 0;
  const int failed = slowsteam_voyage_create(&vessel, &fuel, 1, 0, &voyage) ||
                     slowsteam_voyage_replace_calls(voyage, 0, 0, calls, 2) ||
                     slowsteam_planner_create(SLOWSTEAM_METHOD_AUTO, &planner) ||
                     slowsteam_planner_cost(planner, voyage, &cost);
  slowsteam_planner_destroy(planner);
  slowsteam_voyage_destroy(voyage);
  return failed || cost < 49999.999 || cost > 50000.001;
}
