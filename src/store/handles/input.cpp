#include <ifcstep/input.hpp>

#include "base/text/ascii.hpp"
#include "store/records/access.hpp"
#include "store/values/number_array.hpp"

namespace ifcstep {

Input::Input(const Value& value) : kind_(value.kind()), origin_(detail::Access::cells(value).store) {
    switch (kind_) {
        case Kind::null:
        case Kind::derived: return;
        case Kind::list:
            members_.reserve(value.as_list().size());
            for (const Value member : value.as_list()) members_.emplace_back(member);
            return;
        case Kind::typed:
            text_ = value.as_typed().type_name;
            members_.emplace_back(value.as_typed().value);
            return;
        case Kind::integer:
            // Beyond 64 bits only the digits can carry it.
            if (const std::optional<std::int64_t> integer = value.if_integer()) {
                integer_ = *integer;
            } else {
                text_ = value.raw();
            }
            break;
        case Kind::real: real_ = value.as_real(); break;
        case Kind::string: text_ = value.as_string(); break;
        case Kind::enumeration: text_ = value.as_enumeration(); break;
        case Kind::binary: text_ = value.as_binary(); break;
        case Kind::instance: instance_ = value.if_instance().value_or(Instance()); break;
        case Kind::external: break;
    }
    spelling_ = value.raw();
}

Input Input::derived() {
    Input input;
    input.kind_ = Kind::derived;
    return input;
}

Input Input::enumeration(std::string_view item) {
    Input input(text::to_upper(item));
    input.kind_ = Kind::enumeration;
    return input;
}

Input Input::binary(std::string_view digits) {
    Input input(text::to_upper(digits));
    input.kind_ = Kind::binary;
    return input;
}

Input Input::typed(std::string_view type_name, Input value) {
    Input input(text::to_upper(type_name));
    input.kind_ = Kind::typed;
    input.members_.push_back(std::move(value));
    return input;
}

Input Input::list(std::vector<Input> members) { return Input(std::move(members)); }

const std::vector<Input>& Input::members_of_array() const { return array_->members(); }

void Input::fail_on_large_integer() { throw Error(ErrorKind::refused, "an integer must fit in 64 bits with its sign"); }

}  // namespace ifcstep
