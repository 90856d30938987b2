#pragma once

#include <ifcstep/detail/export.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <type_traits>

namespace ifcstep {

/// Appends a JSON string. Bytes that are not UTF-8 become U+FFFD.
IFCSTEP_API void append_json_string(std::string& out, std::string_view text);
/// Appends a real in its shortest exact form, always with a point or an exponent. JSON has no form for the others,
/// which become `{"real":"nan"}`, `{"real":"inf"}` and `{"real":"-inf"}`.
IFCSTEP_API void append_json_real(std::string& out, double real);

/// Appends compact JSON to a string, and places the commas. The caller pairs each `begin` with its `end`, and may
/// empty the string between calls to stream a long document. Each call is linear in what it appends.
///
///     JsonWriter(out).begin_object().member("id", 40).member("name", wall["Name"]).end_object();
class JsonWriter {
public:
    /// A key that is a string literal, and is known at compile time to need no escapes.
    class Key {
    public:
        consteval Key(const char* literal) : text_(literal) {
            for (const char c : text_) {
                if (c < ' ' || c > '~' || c == '"' || c == '\\') throw "pass this key as a std::string_view";
            }
        }
        std::string_view text() const noexcept { return text_; }

    private:
        std::string_view text_;
    };

    explicit JsonWriter(std::string& out) noexcept : out_(out) {}

    JsonWriter& begin_object() { return open('{'); }
    JsonWriter& end_object() { return close('}'); }
    JsonWriter& begin_array() { return open('['); }
    JsonWriter& end_array() { return close(']'); }
    /// Puts the next key, item or closing bracket on a new line.
    JsonWriter& new_line() noexcept {
        breaks_line_ = true;
        return *this;
    }

    JsonWriter& key(Key name) {
        open('"').out_.append(name.text()).append("\":");
        return *this;
    }
    template <std::convertible_to<std::string_view> Text>
        requires(!std::is_array_v<Text>)
    JsonWriter& key(const Text& name) {
        append_json_string(next_item(), name);
        out_ += ':';
        needs_comma_ = false;
        return *this;
    }

    /// Takes texts, numbers, `bool`, `nullptr`, whatever `append_json` takes, and optionals and ranges of these.
    template <class Item>
    JsonWriter& value(const Item& item) {
        if constexpr (std::same_as<Item, std::nullptr_t>) {
            next_item() += "null";
        } else if constexpr (std::same_as<Item, bool>) {
            next_item() += item ? "true" : "false";
        } else if constexpr (std::integral<Item>) {
            integer(static_cast<std::conditional_t<std::is_signed_v<Item>, std::int64_t, std::uint64_t>>(item));
        } else if constexpr (std::floating_point<Item>) {
            append_json_real(next_item(), item);
        } else if constexpr (std::convertible_to<Item, std::string_view>) {
            append_json_string(next_item(), item);
        } else if constexpr (requires { append_json(out_, item); }) {
            append_json(next_item(), item);
        } else if constexpr (requires { item.has_value(); }) {
            item ? value(*item) : value(nullptr);
        } else {
            begin_array();
            for (const auto& each : item) value(each);
            end_array();
        }
        return *this;
    }
    /// A value that is JSON already.
    JsonWriter& raw(std::string_view json) {
        next_item() += json;
        return *this;
    }

    /// A key that is a literal, and its value.
    template <class Item>
    JsonWriter& member(Key name, const Item& item) {
        return key(name).value(item);
    }

private:
    std::string& next_item() {
        if (needs_comma_) out_ += ',';
        return place();
    }
    std::string& place() {
        if (breaks_line_) out_ += '\n';
        breaks_line_ = false;
        needs_comma_ = true;
        return out_;
    }
    JsonWriter& open(char mark) {
        next_item() += mark;
        needs_comma_ = false;
        return *this;
    }
    JsonWriter& close(char mark) {
        place() += mark;
        return *this;
    }
    IFCSTEP_API void integer(std::int64_t number);
    IFCSTEP_API void integer(std::uint64_t number);

    std::string& out_;
    bool needs_comma_ = false;
    bool breaks_line_ = false;
};

}  // namespace ifcstep
