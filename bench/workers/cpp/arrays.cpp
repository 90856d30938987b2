#include "arrays.hpp"

#include <ifcstep/arrays.hpp>
#include <ifcstep/schema.hpp>

#include <stdexcept>

namespace ifcstep::bench {
namespace {

/// One attribute that is a list of lists, and room for its numbers.
template <class Number>
class Rows {
public:
    Rows(Instance instance, std::string_view attribute)
        : instance_(instance),
          attribute_(attribute),
          shape_(array_shape(instance[attribute])),
          by_members_(shape_.size()),
          as_array_(shape_.size()) {}

    std::size_t read_members() {
        Number* next = by_members_.data();
        for (const Value row : instance_[attribute_].as_list()) {
            for (const Value member : row.as_list()) {
                if constexpr (std::is_integral_v<Number>) {
                    *next++ = member.as_integer();
                } else {
                    *next++ = member.as_real();
                }
            }
        }
        return shape_.size();
    }

    std::size_t read_at_once() { return read_array(instance_[attribute_], as_array_).size(); }

    /// Backwards, since a value that equals the old one would not be stored.
    std::size_t write_members() const {
        std::vector<Input> rows;
        rows.reserve(shape_.rows);
        const auto columns = static_cast<std::ptrdiff_t>(shape_.columns.value_or(1));
        for (auto end = by_members_.end(); end != by_members_.begin(); end -= columns)
            rows.emplace_back(std::vector<Input>(end - columns, end));
        instance_.set(attribute_, std::move(rows));
        return shape_.size();
    }

    std::size_t write_at_once() const {
        instance_.set(attribute_, array_input(as_array_, shape_));
        return shape_.size();
    }

    std::size_t check() const {
        if (by_members_ != as_array_) throw std::runtime_error("an array differs from its members");
        return shape_.size();
    }

private:
    Instance instance_;
    std::string_view attribute_;
    ArrayShape shape_;
    std::vector<Number> by_members_;
    std::vector<Number> as_array_;
};

template <class Number>
std::vector<Rows<Number>> rows_of(const Model& model, std::string_view entity, std::string_view attribute) {
    std::vector<Rows<Number>> found;
    if (model.schema().find_entity(entity) == nullptr) return found;
    for (const Instance instance : model.by_type(entity)) found.emplace_back(instance, attribute);
    return found;
}

}  // namespace

void move_arrays(Run& run) {
    const Model model = run.open();
    std::vector points = rows_of<double>(model, "IfcCartesianPointList", "CoordList");
    std::vector triangles = rows_of<std::int64_t>(model, "IfcTriangulatedFaceSet", "CoordIndex");
    const auto for_all = [&](const auto& work) {
        std::size_t count = 0;
        for (auto& rows : points) count += work(rows);
        for (auto& rows : triangles) count += work(rows);
        return count;
    };
    run.step("read members", [&] { return for_all([](auto& rows) { return rows.read_members(); }); });
    run.step("read arrays", [&] { return for_all([](auto& rows) { return rows.read_at_once(); }); });
    run.step("write members", [&] { return for_all([](auto& rows) { return rows.write_members(); }); });
    run.step("write arrays", [&] { return for_all([](auto& rows) { return rows.write_at_once(); }); });
    run.report(for_all([](auto& rows) { return rows.check(); }));
}

}  // namespace ifcstep::bench
