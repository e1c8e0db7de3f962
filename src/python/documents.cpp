#include "python/bindings.hpp"
#include "slowsteam/io/document.hpp"
#include "slowsteam/io/tramp.hpp"

namespace slowsteam::python {
namespace {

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

}  // namespace

void bind_documents(py::module_& module) {
  module.def("read_input",
             [](const std::string& path) { return py::bytes(io::read_input(path).bytes); });
  module.def("is_tramp", [](const std::string& bytes) { return io::is_tramp(bytes); });
  py::class_<io::Document>(module, "Document")
      .def(py::init(&parse_document))
      .def("changed", &changed_document, WithoutGil())
      .def("named_files", &io::Document::named_files);
}

}  // namespace slowsteam::python
