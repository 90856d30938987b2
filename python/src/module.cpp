#include <ifcstep/guid.hpp>

#include "python.hpp"

NB_MODULE(_core, module) {
    using namespace ifcstep::python;

    // A script's globals and daemon threads may well hold models when the interpreter ends.
    nb::set_leak_warnings(false);
    module.attr("version") = IFCSTEP_VERSION;
    module.def("new_guid", &ifcstep::guid::make);
    module.def("compress_guid", &ifcstep::guid::compress);
    module.def("expand_guid", &ifcstep::guid::expand);

    bind_errors();
    bind_schema(module);
    bind_entity(module);
    bind_model(module);
    bind_files(module);
    bind_creation(module);
    bind_copying(module);
    bind_spelling(module);
    bind_header(module);
    bind_queries(module);
    bind_removal(module);
    bind_reclass(module);
    bind_tree(module);
    bind_stream(module);
    bind_property_sets(module);
    bind_objects(module);
    bind_reports(module);
    bind_georeference(module);
    bind_tables(module);
    bind_ids(module);
    bind_git(module);
    bind_split(module);
    bind_combine(module);
    bind_compact(module);
    bind_merge(module);
    bind_repair(module);
    bind_anonymize(module);
}
