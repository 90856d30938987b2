#include "store/edit/change_entity.hpp"

#include <string>

#include "base/text/ascii.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"
#include "store/edit/composer.hpp"
#include "store/edit/refusal.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::detail {
namespace {

/// The text of a record around its keyword and its values. A complex or an empty one lends only its id.
class Punctuation {
public:
    Punctuation(const Store& store, const Record& record) {
        text::Warnings known;
        const char* equals = text::skip_odd_trivia(text::scan_id(record.text).end, text::known_whole, known);
        const char* keyword = text::skip_odd_trivia(equals + 1, text::known_whole, known);
        before_keyword_ = {record.text, keyword};
        if (record.size() == 0 || !store.symbols[record.symbol()].parts.empty()) return;
        values_ = Access::values(store, record);
        const std::string_view whole = text_of(store, record);
        opening_ = {text::scan_keyword(keyword, known), values_[0].raw().data()};
        closing_ = {end_of(values_.size() - 1), whole.data() + whole.size()};
    }

    std::string_view before_keyword() const noexcept { return before_keyword_; }
    std::string_view opening() const noexcept { return opening_; }
    std::string_view comma_before(std::size_t position) const {
        return position < values_.size() ? std::string_view(end_of(position - 1), values_[position].raw().data()) : ",";
    }
    std::string_view closing() const noexcept { return closing_; }

private:
    const char* end_of(std::size_t position) const {
        const std::string_view raw = values_[position].raw();
        return raw.data() + raw.size();
    }

    List values_;
    std::string_view before_keyword_;
    std::string_view opening_ = "(";
    std::string_view closing_ = ");";
};

void copy_value(Composer& composer, const Value& value) {
    // An omitted value has no text.
    if (value.raw().empty()) return composer.print({});
    composer.keep(value, static_cast<std::ptrdiff_t>(composer.size() - Access::offset(value)));
    composer.write(value.raw());
}

}  // namespace

void change_entity(Instance instance, std::string_view entity, std::span<const NewAttribute> attributes) {
    const Record before = record_of(instance);
    Store& store = *Access::store(instance);
    store.require_model("edit");
    if (instance.index() >= RecordTable::first_header_slot) throw Refusal("it is a record of the header");
    check_keyword(entity);

    const std::string keyword = text::to_upper(entity);
    const Punctuation punctuation(store, before);
    const List old_values = Access::values(store, before);
    Composer composer(store);
    composer.write(punctuation.before_keyword());
    composer.write(keyword);
    composer.write(punctuation.opening());
    for (std::size_t position = 0; position < attributes.size(); ++position) {
        if (position > 0) composer.write(punctuation.comma_before(position));
        const NewAttribute& attribute = attributes[position];
        if (attribute.kept_from) {
            copy_value(composer, old_values[*attribute.kept_from]);
        } else {
            check_targets(store, attribute.value);
            composer.print(attribute.value);
        }
    }
    composer.write(punctuation.closing());
    if (composer.text() == text_of(store, before)) return;
    store.journal.perform(instance.index(), composer.store(composer.draft(before.id, store.symbol_for(keyword))));
}

}  // namespace ifcstep::detail
