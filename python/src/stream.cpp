#include <ifcstep/stream.hpp>

#include <algorithm>

#include "values.hpp"

namespace ifcstep::python {
namespace {

/// It hands out copies, so nothing in Python can point into a part of the file that has been left behind.
class Stream {
public:
    Stream(const std::filesystem::path& path, ReadOptions options, std::vector<std::string> entities,
           nb::object on_progress)
        : job_(std::move(on_progress)), entities_(std::move(entities)) {
        options.progress = job_.progress();
        instances_ = job_.run([&] { return InstanceStream(path, options); });
        // A misspelt name would match nothing, in silence.
        if (const Schema* schema = instances_->find_schema()) {
            for (const std::string& name : entities_) schema->entity(name);
        }
    }

    /// The next instance's `get_info`, or None at the end.
    nb::object next() {
        const Use use(*this);
        const auto instance = job_.run_briefly([&] { return next_wanted(); });
        if (!instance) return nb::none();
        return Decoder(instances_->find_schema()).info(*instance);
    }

    /// What `read` makes of the library's stream.
    template <class Read>
    auto inspect(const Read& read) {
        const Use use(*this);
        return read(*instances_);
    }

private:
    /// Keeps out a second thread, a callback and a finaliser.
    struct Use {
        explicit Use(Stream& used) : stream(used) {
            if (std::exchange(stream.is_in_use_, true)) throw Error(ErrorKind::refused, "the stream is being read");
        }
        Use(const Use&) = delete;
        Use& operator=(const Use&) = delete;
        ~Use() { stream.is_in_use_ = false; }

        Stream& stream;
    };

    std::optional<Instance> next_wanted() {
        for (;;) {
            const std::optional<Instance> instance = instances_->next();
            const auto matches = [&](const std::string& entity) { return instance->is_a(entity); };
            if (!instance || entities_.empty() || std::ranges::any_of(entities_, matches)) return instance;
        }
    }

    Job job_;
    std::vector<std::string> entities_;
    std::optional<InstanceStream> instances_;
    bool is_in_use_ = false;
};

}  // namespace

void bind_stream(nb::module_& module) {
    nb::class_<Stream>(module, "Stream")
        .def(nb::init<const std::filesystem::path&, ReadOptions, std::vector<std::string>, nb::object>(), needed,
             needed, needed, or_none)
        .def("next", &Stream::next)
        .def(
            "schema", [](Stream& self) { return self.inspect([](auto& stream) { return stream.find_schema(); }); },
            nb::rv_policy::reference)
        .def("header",
             [](Stream& self) { return self.inspect([](auto& stream) { return header_to_python(stream.header()); }); })
        .def("diagnostics", [](Stream& self) {
            return self.inspect([](auto& stream) { return diagnostics_to_python(stream.diagnostics()); });
        });
}

}  // namespace ifcstep::python
