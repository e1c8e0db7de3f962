#include <pybind11/numpy.h>

#include "python/bindings.hpp"
#include "slowsteam/io/allocation.hpp"
#include "slowsteam/rapnc/solver.hpp"

namespace slowsteam::python {
namespace {

template <class Value>
std::vector<Value> list_at(const py::dict& lists, const char* key) {
  const py::array_t<Value, py::array::c_style | py::array::forcecast> array(lists[key]);
  return {array.data(), array.data() + array.size()};
}

template <class Value>
py::array_t<Value> array_of(const std::vector<Value>& values) {
  return py::array_t<Value>(static_cast<py::ssize_t>(values.size()), values.data());
}

rapnc::ConvexCost::Function function_at(const py::dict& functions, const char* key) {
  if (!functions.contains(key)) return {};
  return [function = py::object(functions[key])](std::size_t index, double x) {
    return py::float_(function(index, x)).cast<double>();
  };
}

rapnc::Cost cost_of(const py::dict& objective) {
  if (objective.contains("value")) {
    return rapnc::ConvexCost{function_at(objective, "value"), function_at(objective, "derivative"),
                             function_at(objective, "inverse_derivative")};
  }
  return rapnc::PowerCost{
      list_at<double>(objective, "weight"), list_at<double>(objective, "exponent"),
      list_at<double>(objective, "shift"), list_at<double>(objective, "linear")};
}

template <class Value>
rapnc::Constraints<Value> constraints_of(const py::dict& lists) {
  return {list_at<Value>(lists, "lower"),
          list_at<Value>(lists, "upper"),
          {list_at<std::size_t>(lists, "nested.end"), list_at<Value>(lists, "nested.lower"),
           list_at<Value>(lists, "nested.upper")},
          lists["total"].cast<std::optional<Value>>()};
}

py::dict conflict_fields(const rapnc::Conflict& conflict) {
  py::dict fields(py::arg("amount") = conflict.amount);
  if (conflict.variable) {
    fields["variable"] = *conflict.variable;
  } else {
    fields["first"] = conflict.from;
    fields["second"] = conflict.to;
    fields["too_much"] = conflict.too_much;
  }
  return fields;
}

template <class Value>
py::tuple solution_fields(const rapnc::Solution<Value>& solution) {
  return py::make_tuple(solution.status, array_of(solution.x), solution.objective,
                        array_of(solution.prices), conflict_fields(solution.conflict));
}

template <class Value>
py::tuple solve_allocation(const py::dict& objective, const py::dict& lists, rapnc::Method method,
                           std::optional<double> epsilon) {
  const rapnc::Problem<Value> problem{cost_of(objective), constraints_of<Value>(lists)};
  std::optional<py::gil_scoped_release> released;
  if (std::holds_alternative<rapnc::PowerCost>(problem.cost)) released.emplace();
  const rapnc::Solution<Value> solution = rapnc::solve(problem, {method, epsilon});
  released.reset();
  return solution_fields(solution);
}

py::tuple solve_file(const std::string& bytes, const std::string& name, rapnc::Method method) {
  const io::AllocationResult result = [&] {
    const py::gil_scoped_release released;
    return io::solve(io::parse_allocation({bytes, name}), method);
  }();
  return std::visit([](const auto& solution) { return solution_fields(solution); },
                    result.solution);
}

}  // namespace

void bind_rapnc(py::module_& module) {
  py::enum_<rapnc::Status>(module, "Status")
      .value("optimal", rapnc::Status::optimal)
      .value("infeasible", rapnc::Status::infeasible)
      .value("unbounded", rapnc::Status::unbounded);
  module.def("solve_file", &solve_file);
  module.def("solve_continuous", &solve_allocation<double>);
  module.def("solve_integer", &solve_allocation<rapnc::Integer>);
}

}  // namespace slowsteam::python
