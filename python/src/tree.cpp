#include <ifcstep/tree.hpp>

#include "document.hpp"

namespace ifcstep::python {
namespace {

nb::object tree_of_document(Document& document, nb::handle entities, std::optional<std::size_t> depth,
                            nb::object on_progress) {
    const std::vector<Instance> selected =
        entities.is_none() ? std::vector<Instance>() : unwrap_all(document, entities);
    Job job(std::move(on_progress));
    const TreeOptions options{.depth = depth, .progress = job.progress()};
    const Tree tree = [&, is_whole = entities.is_none()] {
        const LongRead reading{&document};
        const Model& model = document.model();
        return job.run(
            [&] { return is_whole ? spatial_tree(model, options) : spatial_tree(model, selected, options); });
    }();

    const nb::object node_class = package_member("TreeNode");
    const auto node_to_python = [&](const TreeNode& node) {
        nb::dict counts;
        for (const EntityCount& each : node.counts) counts[to_str(each.entity)] = each.count;
        return node_class(wrap(document, node.object), wrap(document, node.parent),
                          node.parent ? to_str(to_string(node.link)) : nb::none(), node.depth, node.is_place,
                          node.is_selected, node.elevation, counts);
    };
    return package_member("Tree")(to_tuple(tree.nodes, node_to_python), to_tuple(tree.unplaced, node_to_python),
                                  diagnostics_to_python(tree.warnings));
}

}  // namespace

void bind_tree(nb::module_& module) { module.def("tree", &tree_of_document, needed, or_none, or_none, or_none); }

}  // namespace ifcstep::python
