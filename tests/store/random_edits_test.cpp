// Random edits, undos, saves and reloads, beside a model that is no more than a list of strings.

#include <algorithm>

#include "store/edit/change_entity.hpp"
#include "support/random.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

struct PlainAttribute {
    std::string text;
    std::string json;
};

struct PlainInstance {
    Id id;
    std::string type;
    /// What stands around each attribute, and must never change.
    std::string gap;
    std::vector<PlainAttribute> attributes;

    std::string line() const {
        std::string text = '#' + std::to_string(id) + '=' + type + '(';
        for (const PlainAttribute& attribute : attributes) text += gap + attribute.text + gap + ',';
        return text.replace(text.size() - 1, 1, ");\n");
    }

    bool refers_to(Id target) const {
        const std::string reference = R"({"ref":)" + std::to_string(target) + '}';
        return std::any_of(attributes.begin(), attributes.end(),
                           [&](const PlainAttribute& one) { return contains(one.json, reference); });
    }
};

using PlainModel = std::vector<PlainInstance>;

std::string plain_text_of(const PlainModel& plain) {
    std::string data;
    for (const PlainInstance& instance : plain) data += instance.line();
    return with_frame(data, "OWN_SCHEMA");
}

PlainModel first_plain_model() {
    PlainModel plain;
    for (const Id id : {4, 2, 9, 7, 8}) {
        plain.push_back({id,
                         id % 2 == 0 ? "EVEN" : "ODD",
                         id < 8 ? " /* a,'b */ " : "\n",
                         {{"01.50", "1.5"}, {"#2", R"({"ref":2})"}, {"( #9 )", R"([{"ref":9}])"}}});
    }
    return plain;
}

class RandomEdits {
public:
    explicit RandomEdits(std::uint64_t seed) : random_(seed) {}

    void act() {
        switch (random_.below(10)) {
            case 0: return step_through(past_, future_, model_.undo());
            case 1: return step_through(future_, past_, model_.redo());
            case 2: return run_transaction();
            case 3: return random_.below(4) == 0 ? reload() : undo_everything();
            default: {
                const PlainModel before = plain_;
                if (edit()) past_.push_back(before);
            }
        }
    }

    void compare() {
        REQUIRE(model_.to_string() == plain_text_of(plain_));
        REQUIRE(model_.size() == plain_.size());
        // Indexes are built at different moments, and must be right from then on.
        if (random_.below(4) != 0) return;
        REQUIRE(model_.max_id() == (plain_.empty() ? 0 : std::ranges::max(plain_, {}, &PlainInstance::id).id));
        for (const PlainInstance& plain : plain_) {
            const Instance instance = model_.by_id(plain.id);
            for (std::size_t position = 0; position < instance.size(); ++position)
                REQUIRE(dumped(instance[position]) == plain.attributes[position].json);
            REQUIRE(listed_ids(instance.referrers()) ==
                    ids_where([&](const PlainInstance& other) { return other.refers_to(plain.id); }));
            std::size_t references = 0;
            for (const Instance other : model_) references += std::ranges::count(other.references(), instance);
            REQUIRE(instance.incoming_reference_count() == references);
            REQUIRE(listed_ids(model_.by_type(plain.type)) ==
                    ids_where([&](const PlainInstance& other) { return other.type == plain.type; }));
        }
    }

private:
    template <class Wanted>
    std::string ids_where(const Wanted& wanted) const {
        std::string ids;
        for (const PlainInstance& plain : plain_) {
            if (wanted(plain)) ids.append(ids.empty() ? "" : " ").append(std::to_string(plain.id));
        }
        return ids;
    }

    /// False if nothing changed.
    bool edit() {
        const Input value = random_.value(std::vector(model_.begin(), Model::end()));
        const std::size_t choice = plain_.empty() ? 0 : random_.below(6);
        if (choice == 0) {
            const Instance created = model_.create("NEW", {value});
            REQUIRE(created.id() > std::exchange(highest_id_, created.id()));
            plain_.push_back({created.id(), "NEW", "", {{std::string(created[0].raw()), json_of(value)}}});
        } else if (const auto plain = plain_.begin() + static_cast<std::ptrdiff_t>(random_.below(plain_.size()));
                   choice == 1) {
            model_.erase(model_.by_id(plain->id));
            plain_.erase(plain);
        } else if (choice == 2) {
            // The attributes change places, and a new one takes the last.
            plain->type = plain->type == "EVEN" ? "ODD" : "EVEN";
            plain->attributes.erase(plain->attributes.begin());
            std::vector<detail::NewAttribute> attributes(plain->attributes.size() + 1, {.value = value});
            for (std::size_t kept = 1; kept < attributes.size(); ++kept) attributes[kept - 1] = {kept};
            const Instance instance = model_.by_id(plain->id);
            detail::change_entity(instance, plain->type, attributes);
            plain->attributes.push_back({std::string(instance[instance.size() - 1].raw()), json_of(value)});
        } else {
            const std::size_t position = random_.below(plain->attributes.size());
            model_.by_id(plain->id).set(position, value);
            if (plain->attributes[position].json == json_of(value)) return false;
            plain->attributes[position] = {std::string(model_.by_id(plain->id)[position].raw()), json_of(value)};
        }
        future_.clear();
        return true;
    }

    void run_transaction() {
        const PlainModel before = plain_;
        const std::vector<PlainModel> undone = future_;
        Transaction transaction = model_.transaction();
        bool has_changed = false;
        for (std::size_t count = random_.below(4); count > 0; --count) has_changed = edit() || has_changed;
        if (random_.below(2) == 0) {
            plain_ = before;
            future_ = undone;
            return;
        }
        transaction.commit();
        if (has_changed) past_.push_back(before);
    }

    void step_through(std::vector<PlainModel>& from, std::vector<PlainModel>& to, bool has_stepped) {
        REQUIRE(has_stepped == !from.empty());
        if (!has_stepped) return;
        to.push_back(std::exchange(plain_, from.back()));
        from.pop_back();
    }

    void undo_everything() {
        std::size_t steps = 0;
        while (model_.undo()) ++steps;
        REQUIRE(steps == past_.size());
        REQUIRE(model_.to_string() == opened_);
        for (; steps > 0; --steps) model_.redo();
    }

    void reload() {
        opened_ = model_.to_string();
        model_ = parse(opened_);
        model_.set_id_floor(highest_id_ + 1);
        past_.clear();
        future_.clear();
    }

    Random random_;
    PlainModel plain_ = first_plain_model();
    std::vector<PlainModel> past_;
    std::vector<PlainModel> future_;
    std::string opened_ = plain_text_of(plain_);
    Model model_ = parse(opened_);
    Id highest_id_ = 9;
};

}  // namespace

TEST_CASE("random edits agree with a plain model, byte for byte") {
    for (std::uint64_t seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        RandomEdits edits(seed);
        for (int step = 0; step < 100; ++step) {
            edits.act();
            edits.compare();
        }
    }
}

}  // namespace ifcstep::test
