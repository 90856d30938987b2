#pragma once

// What the typed views of ifc2x.hpp, ifc2x3.hpp, ifc4.hpp and ifc4x3.hpp have in common.

#include <ifcstep/detail/view_runtime.hpp>
#include <ifcstep/error.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/view_values.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>
#include <vector>

namespace ifcstep {
namespace detail {

/// Each generated enumeration specialises this.
template <class Enumeration>
inline constexpr Declared declared_enumeration{};

template <class Enumeration>
concept GeneratedEnumeration = declared_enumeration<Enumeration>.name != nullptr;

template <GeneratedEnumeration Enumeration>
const Type& type_of() {
    static const Type& type = type_of(declared_enumeration<Enumeration>);
    return type;
}

/// `Later<Now, T>` is `T`, but inside a template the compiler leaves it alone until it is used.
struct Now {
    template <class T>
    using Is = T;
};
template <class When, class T>
using Later = typename When::template Is<T>;

/// Never defined: it stands for the attributes of an entity that has no instances of its own.
struct AbstractEntity;

template <class T, template <class...> class Template>
inline constexpr bool is_made_from = false;
template <template <class...> class Template, class... Arguments>
inline constexpr bool is_made_from<Template<Arguments...>, Template> = true;

/// The instance as a view that it is known to fit.
template <class View>
View unchecked(Instance instance) noexcept {
    View view;
    static_cast<Instance&>(view) = instance;
    return view;
}

}  // namespace detail

/// An item as the standard spells it: "WORKORDER". O(1). Throws an `Error` for a number that is no item.
template <detail::GeneratedEnumeration Enumeration>
std::string_view to_string(Enumeration item) {
    return detail::item_at(detail::type_of<Enumeration>(), static_cast<std::size_t>(item));
}

/// The instances that `Model::all` or an inverse attribute found, in file order. Later edits do not change it.
template <class View>
class Views {
public:
    using value_type = View;
    using iterator = typename std::vector<View>::const_iterator;

    Views() = default;

    std::size_t size() const noexcept { return views_.size(); }
    bool empty() const noexcept { return views_.empty(); }
    /// O(1). Throws an `Error` past the end.
    View operator[](std::size_t index) const {
        if (index >= size()) detail::fail_past_the_end(index, size());
        return views_[index];
    }
    iterator begin() const noexcept { return views_.begin(); }
    iterator end() const noexcept { return views_.end(); }
    /// A copy to change and hand to a setter.
    std::vector<View> to_vector() const { return views_; }

private:
    friend class Model;
    friend class TypedView;

    explicit Views(const std::vector<Instance>& instances) {
        views_.reserve(instances.size());
        for (const Instance instance : instances) views_.push_back(detail::unchecked<View>(instance));
    }

    std::vector<View> views_;
};

namespace detail {

template <class Result>
Result decoded(const Place& place, const Value& value) {
    if constexpr (std::same_as<Result, Value>) {
        return value;
    } else if constexpr (is_made_from<Result, Members>) {
        return {place, value};
    } else if constexpr (std::is_enum_v<Result>) {
        return static_cast<Result>(decode_item(place, value, type_of<Result>()));
    } else if constexpr (requires { Result::declared; }) {
        return unchecked<Result>(decode_view(place, value, Result::declared));
    } else {
        Result result{};
        decode(place, value, result);
        return result;
    }
}

template <class Given>
Input encoded(const Given& given) {
    if constexpr (is_made_from<Given, std::optional>) {
        return given ? encoded(*given) : Input();
    } else if constexpr (is_made_from<Given, OptionalVector>) {
        return given.empty() ? Input() : encoded<std::vector<typename Given::value_type>>(given);
    } else if constexpr (is_made_from<Given, std::vector>) {
        std::vector<Input> members;
        members.reserve(given.size());
        for (const typename Given::value_type& member : given) members.push_back(encoded(member));
        return Input::list(std::move(members));
    } else if constexpr (std::is_enum_v<Given>) {
        return Input::enumeration(to_string(given));
    } else if constexpr (std::same_as<Given, Logical>) {
        return given.is_unknown() ? Input::enumeration("U") : Input(static_cast<bool>(given));
    } else if constexpr (std::same_as<Given, Binary>) {
        return Input::binary(given.digits);
    } else {
        return Input(given);
    }
}

template <class... Given>
std::vector<Input> all_encoded(const Given&... given) {
    std::vector<Input> values;
    values.reserve(sizeof...(given));
    (values.push_back(encoded(given)), ...);
    return values;
}

}  // namespace detail

/// The base of every typed view. A view is an `Instance` that has been checked to be of an entity, and no more.
///
/// A getter is O(1) but for the text that it converts. It throws an `Error` that names instance and attribute if
/// a mandatory value is missing, or if a value is not of the getter's type. A setter is `Instance::set`, and an
/// inverse is `Instance::inverse`.
class TypedView : public Instance {
protected:
    TypedView() = default;

    bool holds(detail::Field field) const { return !detail::optional_value(*this, field).is_null(); }

    template <class Result>
    Result read(detail::Field field) const {
        if constexpr (detail::is_made_from<Result, std::optional>) {
            const Value value = detail::optional_value(*this, field);
            if (value.is_null()) return std::nullopt;
            return detail::decoded<typename Result::value_type>({*this, field.name}, value);
        } else {
            return detail::decoded<Result>({*this, field.name}, detail::mandatory_value(*this, field));
        }
    }

    template <class Given>
    void write(detail::Field field, const Given& given) const {
        detail::set_value(*this, field, detail::encoded(given));
    }

    template <class Result>
    Result gather(detail::InverseField field) const {
        if constexpr (detail::is_made_from<Result, Views>) {
            return Result(detail::inverse_members(*this, field, Result::value_type::declared));
        } else {
            return detail::unchecked<Result>(detail::inverse_member(*this, field, Result::declared));
        }
    }
};

template <class View>
View Instance::as() const {
    detail::require_view_of(*this, View::declared);
    return detail::unchecked<View>(*this);
}

template <class View>
std::optional<View> Instance::if_a() const {
    if (!detail::is_view_of(*this, View::declared)) return std::nullopt;
    return detail::unchecked<View>(*this);
}

template <class View>
Views<View> Model::all() const {
    return Views<View>(detail::instances_of(*this, View::declared));
}

template <class View>
View Model::create(const typename View::Attributes& attributes) {
    return detail::unchecked<View>(detail::create_instance(*this, View::declared, attributes.values()));
}

}  // namespace ifcstep
