#include "query/selector/words.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/guid.hpp>
#include <ifcstep/model.hpp>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "formats/plain/numbers.hpp"
#include "store/index/guid_index.hpp"

namespace ifcstep::query {

std::vector<Instance> instances_named(const Model& model, std::string_view word) {
    const Schema* schema = model.find_schema();
    const bool is_entity = schema && schema->find_entity(word);
    const auto id = guid::is_valid(word) ? std::nullopt : formats::id_from(word);
    if (id) return {model.by_id(*id)};
    // Exporters write malformed GlobalIds too, so any text may be one.
    if (!is_entity && !word.empty()) {
        std::vector<Instance> bearers = detail::instances_with_global_id(model, word);
        if (!bearers.empty()) return bearers;
    }
    if (guid::is_valid(word)) return {model.by_guid(word)};
    if (word.empty() || !(text::is_name_start(word.front()) || word.front() == '!')) {
        throw Error(ErrorKind::not_found,
                    text::concat('\'', printable(word), "' is no id, GlobalId or entity name in this model"));
    }
    return model.by_type(word);
}

}  // namespace ifcstep::query
