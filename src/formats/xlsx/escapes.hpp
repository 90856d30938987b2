#pragma once

// A workbook writes a character that XML cannot hold as `_x0001_`, and the underscore of such a text as `_x005F_`.

#include <string>
#include <string_view>

namespace ifcstep::formats {

/// Appends the content of an element, with these escapes and those of XML.
void append_xlsx_escaped(std::string& out, std::string_view text);

/// Appends what a text, as an XML reader gives it, stands for.
void append_xlsx_unescaped(std::string& out, std::string_view text);

}  // namespace ifcstep::formats
