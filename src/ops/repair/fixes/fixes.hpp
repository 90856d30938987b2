#pragma once

// The functions of the table in table.cpp. Each is given one fault, and plans its fix or does nothing.

#include "ops/repair/plan.hpp"
#include "ops/repair/text_faults.hpp"

namespace ifcstep::repairing {

// text.cpp
void correct_record(const TextFault& fault, Plan& plan);
void comment_out_damage(const TextFault& fault, Plan& plan);
void insert_marker(const TextFault& fault, Plan& plan);
void remove_statement(const TextFault& fault, Plan& plan);
void join_data_sections(const TextFault& fault, Plan& plan);
void add_semicolon(const TextFault& fault, Plan& plan);
void respell_tokens(const TextFault& fault, Plan& plan);

// header.cpp
void add_header_records(const TextFault& fault, Plan& plan);
void sort_header_records(const TextFault& fault, Plan& plan);
void fill_header_field(const Finding& finding, Plan& plan);
void pad_header_record(const Finding& finding, Plan& plan);

// values.cpp
/// `values` has commas between them.
void append_values(Plan& plan, Instance record, std::string_view values);
void replace_global_id(const Finding& finding, Plan& plan);
void add_decimal_points(const Finding& finding, Plan& plan);
void mark_derived(const Finding& finding, Plan& plan);
void replace_derived_value(const Finding& finding, Plan& plan);
void pad_record(const Finding& finding, Plan& plan);
void trim_record(const Finding& finding, Plan& plan);
void unset_empty_value(const Finding& finding, Plan& plan);
void write_unknown_value(const Finding& finding, Plan& plan);
void conform_value(const Finding& finding, Plan& plan);
void drop_surplus_members(const Finding& finding, Plan& plan);

// rules.cpp
void use_only_owner_history(const Finding& finding, Plan& plan);
void forget_change_action(const Finding& finding, Plan& plan);
void flatten_true_north(const Finding& finding, Plan& plan);
void name_representation_type(const Finding& finding, Plan& plan);

// references.cpp
/// Their identity, name and description do not count, and neither does the attribute at `except`.
bool have_equal_values(Instance left, Instance right, std::optional<std::size_t> except = {});
void drop_dangling_reference(const Finding& finding, Plan& plan);
void remove_empty_holder(const Finding& finding, Plan& plan);
void remove_orphan(const Finding& finding, Plan& plan);
void unite_equal_instances(const Finding& finding, Plan& plan);

// owners.cpp
void unite_relationships(const Finding& finding, Plan& plan);
void drop_repeated_link(const Finding& finding, Plan& plan);
void keep_one_container(const Finding& finding, Plan& plan);
void copy_for_each_owner(const Finding& finding, Plan& plan);

}  // namespace ifcstep::repairing
