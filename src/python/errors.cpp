#include <exception>

#include "python/bindings.hpp"

namespace slowsteam::python {
namespace {

/// A message may quote bytes of a file that are not UTF-8.
py::object lenient_text(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void raise_input_error(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const py::object type = py::module_::import("slowsteam._errors").attr("InputError");
    PyErr_SetObject(type.ptr(), type(python_faults(error.faults())).ptr());
  }
}

}  // namespace

py::list python_faults(const std::vector<Fault>& faults) {
  const py::object type = py::module_::import("slowsteam._errors").attr("Fault");
  py::list list;
  for (const Fault& fault : faults) {
    // A dict reaches the readers as text with no name, whose lines would mean nothing to anyone.
    const int line = fault.file.empty() ? 0 : fault.line;
    list.append(
        type(lenient_text(fault.path), lenient_text(fault.cause), lenient_text(fault.file), line));
  }
  return list;
}

void bind_errors() { py::register_local_exception_translator(&raise_input_error); }

}  // namespace slowsteam::python
