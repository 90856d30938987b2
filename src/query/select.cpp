#include <ifcstep/error.hpp>
#include <ifcstep/guid.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/select.hpp>

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "formats/plain/numbers.hpp"
#include "store/index/guid_index.hpp"

namespace ifcstep {
namespace {

bool is_keyword(std::string_view selector) {
    return !selector.empty() && (text::is_name_start(selector.front()) || selector.front() == '!');
}

}  // namespace

std::vector<Instance> select(const Model& model, std::string_view selector) {
    const Schema* schema = model.find_schema();
    const bool is_entity = schema && schema->find_entity(selector);
    const auto id = guid::is_valid(selector) ? std::nullopt : formats::id_from(selector);
    if (id) return {model.by_id(*id)};
    // Exporters write malformed GlobalIds too, so any text may be one.
    if (!is_entity && !selector.empty()) {
        std::vector<Instance> bearers = detail::instances_with_global_id(model, selector);
        if (!bearers.empty()) return bearers;
    }
    if (guid::is_valid(selector)) return {model.by_guid(selector)};
    if (!is_keyword(selector)) {
        throw Error(ErrorKind::not_found,
                    text::concat('\'', printable(selector), "' is no id, GlobalId or entity name in this model"));
    }
    std::vector<Instance> instances = model.by_type(selector);
    if (instances.empty()) throw Error(ErrorKind::not_found, "the model has no " + printable(selector));
    return instances;
}

std::vector<Instance> select(const Model& model, std::span<const std::string> selectors) {
    std::vector<Instance> all;
    for (const std::string& selector : selectors) {
        const std::vector<Instance> some = select(model, std::string_view(selector));
        all.insert(all.end(), some.begin(), some.end());
    }
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
}

}  // namespace ifcstep
