#include "part21/tokens/faults.hpp"

namespace ifcstep::text {

FaultWording wording_of(Fault fault) noexcept {
    using enum Fault;
    // clang-format off
    switch (fault) {
        case lone_backslash: return {"lone-backslash", "a backslash that starts no escape is kept as text"};
        case malformed_escape: return {"malformed-escape", "a malformed escape is kept as text"};
        case unclosed_escape: return {"unclosed-escape", R"(this escape does not end in \X0\, and is read as if it did)"};
        case empty_escape: return {"empty-escape", "this escape holds no character"};
        case marked_escape: return {"marked-escape", "this escape has a byte-order mark and a zero byte around its text, which are skipped"};
        case lower_case_hex: return {"lower-case-hex", "hex digits should be upper case"};
        case split_surrogates: return {"split-surrogates", "the halves of one character stand in two escapes, and are joined"};
        case invalid_character: return {"invalid-character", "this escape names no character, and is read as U+FFFD"};
        case control_character: return {"control-character", "a control character in a string should be escaped; it is kept"};
        case not_utf8: return {"not-utf8", "this string is neither ASCII nor UTF-8, and is read as Windows-1252"};
        case odd_real: return {"odd-real", "a real should be spelled like 1.5E-3; this one is read for its value"};
        case not_finite: return {"not-finite", "Part 21 has no NaN or infinity; the value is kept"};
        case real_overflow: return {"real-overflow", "this real is too large for a double, and is read as infinity"};
        case integer_overflow: return {"integer-overflow", "this integer does not fit in 64 bits; its digits are kept"};
        case odd_binary: return {"odd-binary", "a binary should begin with its count of padding bits, 0 to 3; it is kept as written"};
        case odd_name: return {"odd-name", "a name should hold no hyphen; it is kept"};
        case omitted_value: return {"omitted-value", "a value is missing before this comma, and is read as $"};
        case trailing_comma: return {"trailing-comma", "no value follows this comma; it is skipped"};
        case empty_typed_value: return {"empty-typed-value", "this typed value is empty, and is read as holding $"};
        case id_zero: return {"id-zero", "ids should start at 1; the instance is kept"};
        case missing_semicolon: return {"missing-semicolon", "a semicolon is missing"};
        case extra_semicolon: return {"extra-semicolon", "this semicolon ends nothing"};
        case line_comment: return {"line-comment", "Part 21 has no // comments; the rest of the line is skipped"};
        case filler_bytes: return {"filler-bytes", "NUL or end-of-file bytes between records are skipped"};
        case stray_bytes: return {"stray-bytes", "these stray bytes outside the sections are skipped"};
        case repeated_start_marker: return {"repeated-start-marker", "ISO-10303-21; is written twice"};
        case missing_section_start: return {"missing-section-start", "the HEADER; or DATA; that opens this section is missing"};
        case missing_section_end: return {"missing-section-end", "ENDSEC; is missing before this"};
        case extra_section_end: return {"extra-section-end", "this ENDSEC; ends no section"};
        case misplaced_section: return {"misplaced-section", "this section is out of place"};
        case unnamed_section: return {"unnamed-section", "a further DATA section should have a name; its instances are read"};
        case missing_end_marker: return {"missing-end-marker", "END-ISO-10303-21; is missing"};
        case header_fields: return {"header-fields", "this header record has the wrong fields"};
        case header_order: return {"header-order", "the header should begin with one FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA, in that order"};
        case header_missing: return {"header-missing", "the header lacks a record"};
        case header_unknown: return {"header-unknown", "Part 21 has no such header record; it is kept"};
        case schema_name: return {"schema-name", "FILE_SCHEMA should name one schema"};
        case schema_unknown: return {"schema-unknown", "the schema is not built in"};
        case repeated_instance: return {"repeated-instance", "this instance repeats an earlier one, and is read once"};
        case not_part21: return {"not-part21", "this is not a Part 21 file"};
        case missing_start_marker: return {"missing-start-marker", "the file does not begin with ISO-10303-21; so its start may be lost"};
        case cut_file: return {"cut-file", "the file is cut short"};
        case joined_files: return {"joined-files", "a second file begins here, with ids of its own; split the two"};
        case after_end: return {"after-end", "the file goes on after END-ISO-10303-21;"};
        case duplicate_id: return {"duplicate-id", "this id belongs to an earlier, different instance"};
        case merge_conflict: return {"merge-conflict", "a merge conflict is left unresolved"};
        case missing_id: return {"missing-id", "this record has no id"};
        case stray_text: return {"stray-text", "this text is not part of any record"};
        case unclosed_comment: return {"unclosed-comment", "this comment is never closed"};
        case unclosed_string: return {"unclosed-string", "this string is not closed"};
        case text_after_string: return {"text-after-string", "text follows the end of a string; an apostrophe within one must be doubled"};
        case bad_number: return {"bad-number", "this is not a number"};
        case bad_enumeration: return {"bad-enumeration", "an enumeration item is a name between two points"};
        case bad_binary: return {"bad-binary", "a binary is hex digits between double quotes; a string takes apostrophes"};
        case bad_id: return {"bad-id", "an id is # followed by digits"};
        case id_overflow: return {"id-overflow", "this id does not fit in 64 bits"};
        case several_typed_values: return {"several-typed-values", "a typed value holds one value; this may be a decimal comma, or an instance without an id"};
        case scope: return {"scope", "the SCOPE of edition 1 is not supported"};
        case expected_equals: return {"syntax", "expected `=` after the id"};
        case expected_keyword: return {"syntax", "expected an entity's name"};
        case expected_open: return {"syntax", "expected `(` after the name"};
        case expected_value: return {"syntax", "expected a value"};
        case expected_comma: return {"syntax", "expected `,` or `)`"};
        case expected_semicolon: return {"syntax", "expected `;` at the end of the record"};
        case too_deep: return {"too-deep", "values nest deeper than the limit"};
    }
    // clang-format on
    return {};
}

}  // namespace ifcstep::text
