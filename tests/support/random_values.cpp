#include <ifcstep/json.hpp>

#include <array>

#include "support/random.hpp"

namespace ifcstep::test {

Input Random::value(std::span<const Instance> targets, int depth) {
    switch (below(depth < 5 ? 11 : 8)) {
        case 0: return below(2) == 0 ? Input() : Input::derived();
        case 1: return static_cast<std::int64_t>(engine_()) >> below(64);
        case 2: return finite_real();
        case 3: return text();
        case 4: return Input::enumeration(pick(std::array{"T", "NOTDEFINED", "_A1"}));
        case 5: return Input::binary(pick(std::array{"0", "31", "0FF"}));
        case 6:
        case 7: return targets.empty() ? Input() : Input(pick(targets));
        case 8: return Input::typed(pick(std::array{"IFCLABEL", "!OWN", "A"}), value(targets, depth + 1));
        default: {
            std::vector<Input> members(below(4));
            for (Input& member : members) member = value(targets, depth + 1);
            return members;
        }
    }
}

std::string json_of(const Input& input) {
    std::string json;
    switch (input.kind()) {
        case Kind::derived: return R"({"derived":true})";
        case Kind::integer: return std::to_string(input.integer());
        case Kind::real: append_json_real(json, input.real()); return json;
        case Kind::string: append_json_string(json, input.text()); return json;
        case Kind::enumeration: return R"({"enum":")" + input.text() + "\"}";
        case Kind::binary: return R"({"binary":")" + input.text() + "\"}";
        case Kind::instance: return R"({"ref":)" + std::to_string(input.instance().id()) + '}';
        case Kind::typed: return R"({"type":")" + input.text() + R"(","value":)" + json_of(input.members()[0]) + '}';
        case Kind::list:
            for (const Input& member : input.members()) json.append(json.empty() ? "" : ",").append(json_of(member));
            return '[' + json + ']';
        default: return "null";
    }
}

}  // namespace ifcstep::test
