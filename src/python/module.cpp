#include <exception>

#include "python/bindings.hpp"
#include "slowsteam/io/document.hpp"
#include "slowsteam/io/tramp.hpp"
#include "slowsteam/rapnc/method.hpp"

namespace slowsteam::python {
namespace {

/// A message may quote bytes of a file that are not UTF-8.
py::object lenient_text(const std::string& text) {
  return py::bytes(text).attr("decode")("utf-8", "replace");
}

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

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void raise_input_error(std::exception_ptr thrown) {
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    const py::object type = py::module_::import("slowsteam._errors").attr("InputError");
    PyErr_SetObject(type.ptr(), type(python_faults(error.faults())).ptr());
  }
}

io::Document parse_document(const std::string& bytes, const std::string& name,
                            const std::string& folder) {
  const py::gil_scoped_release released;
  return io::Document(io::Input{bytes, name, folder});
}

io::Document changed_document(io::Document document, const std::string& changes) {
  for (const io::Change& change : io::Change::read_all({changes})) {
    document.apply(change);
  }
  return document;
}

void bind_documents(py::module_& module) {
  module.def("read_input",
             [](const std::string& path) { return py::bytes(io::read_input(path).bytes); });
  module.def("is_tramp", [](const std::string& bytes) { return io::is_tramp(bytes); });
  py::class_<io::Document>(module, "Document")
      .def(py::init(&parse_document))
      .def("changed", &changed_document, WithoutGil())
      .def("named_files", &io::Document::named_files);
}

}  // namespace
}  // namespace slowsteam::python

PYBIND11_MODULE(_native, module) {
  using namespace slowsteam::python;
  using slowsteam::rapnc::Method;

  module.attr("version") = SLOWSTEAM_VERSION;
  py::register_local_exception_translator(&raise_input_error);
  py::enum_<Method>(module, "Method").value("auto", Method::automatic).value("mda", Method::mda);
  py::class_<Answer>(module, "Answer")
      .def_readonly("json", &Answer::json)
      .def_property_readonly("warnings",
                             [](const Answer& answer) { return python_faults(answer.warnings); });
  bind_documents(module);
  bind_voyages(module);
  bind_fleets(module);
  bind_evaluator(module);
  bind_rapnc(module);
}
