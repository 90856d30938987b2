#include "ifc/properties/edit/request.hpp"

#include <ifcstep/diagnostic.hpp>

#include <algorithm>
#include <map>
#include <string>
#include <tuple>

#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {

void PropertyRequest::fail(std::string_view cause) const {
    const PropertyEdit& edit = last();
    std::string path = edit.set + '.';
    for (const std::string& parent : edit.parents) path.append(parent) += '.';
    refuse(text::concat("cannot ", edit.remove ? "remove " : "set ", printable(path + edit.property), " of ",
                        detail::describe(edit.object), ": ", cause));
}

std::vector<PropertyRequest> requests_in(std::span<const PropertyEdit> edits) {
    const auto address_of = [](const PropertyEdit* edit) {
        return std::tie(edit->object, edit->set, edit->parents, edit->property, edit->only_in, edit->ordinal);
    };
    const auto precedes = [&](const PropertyEdit* a, const PropertyEdit* b) { return address_of(a) < address_of(b); };
    std::map<const PropertyEdit*, PropertyRequest, decltype(precedes)> by_address(precedes);
    for (const PropertyEdit& edit : edits) {
        std::vector<const PropertyEdit*>& kept = by_address[&edit].edits;
        std::erase_if(kept, [&](const PropertyEdit* earlier) {
            return edit.remove || earlier->remove || earlier->part == edit.part;
        });
        kept.push_back(&edit);
    }

    std::vector<PropertyRequest> requests;
    requests.reserve(by_address.size());
    for (auto& [address, request] : by_address) requests.push_back(std::move(request));
    std::sort(requests.begin(), requests.end(),
              [](const PropertyRequest& a, const PropertyRequest& b) { return a.edits.back() < b.edits.back(); });
    return requests;
}

}  // namespace ifcstep::ifc
