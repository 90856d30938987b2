#pragma once

// The two notations in which stored values are printed anew. They differ only in what surrounds things.

#include <ifcstep/value.hpp>

#include <string>
#include <string_view>

namespace ifcstep::detail {

struct Around {
    std::string_view before;
    std::string_view after;
};

struct JsonNotation {
    static constexpr std::string_view null = "null";
    static constexpr std::string_view after_whole_real = "0";
    static constexpr Around string{"\"", "\""};
    static constexpr Around enumeration{R"({"enum":")", "\"}"};
    static constexpr Around reference{R"({"ref":)", "}"};
    static constexpr Around list{"[", "]"};
    static constexpr Around type_name{R"({"type":")", R"(","value":)"};
    static constexpr std::string_view after_typed = "}";

    static constexpr std::string_view before_id = R"({"id":)";
    static constexpr Around entity_name{R"(,"type":")", R"(","args":)"};
    static constexpr Around parts{R"(,"parts":[)", "]"};
    static constexpr Around part_name{R"({"type":")", R"(","args":)"};
    static constexpr std::string_view after_part = "}";
    static constexpr std::string_view between_parts = ",";
    static constexpr std::string_view after_instance = "}";
    static constexpr std::string_view line_end = "\n";

    /// Any value but a list or a typed one, however the file spells it. `buffer` is for its own use.
    static void append_token(std::string& out, const Value& value, std::string& buffer);
};

struct Part21Notation {
    static constexpr std::string_view null = "$";
    static constexpr std::string_view after_whole_real{};
    static constexpr Around string{"'", "'"};
    static constexpr Around enumeration{".", "."};
    static constexpr Around reference{"#", ""};
    static constexpr Around list{"(", ")"};
    static constexpr Around type_name{"", "("};
    static constexpr std::string_view after_typed = ")";

    static constexpr std::string_view before_id = "#";
    static constexpr Around entity_name{"=", ""};
    static constexpr Around parts{"=(", ")"};
    static constexpr Around part_name{"", ""};
    static constexpr std::string_view after_part{};
    static constexpr std::string_view between_parts{};
    static constexpr std::string_view after_instance{};
    static constexpr std::string_view line_end = ";\n";

    static void append_token(std::string& out, const Value& value, std::string& buffer);
};

}  // namespace ifcstep::detail
