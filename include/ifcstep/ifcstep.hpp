#pragma once

// The whole API but for the typed views of each release, which are in ifc2x.hpp, ifc2x3.hpp, ifc4.hpp and ifc4x3.hpp.

#include <ifcstep/classifications.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/diff.hpp>
#include <ifcstep/error.hpp>
#include <ifcstep/extract.hpp>
#include <ifcstep/georef.hpp>
#include <ifcstep/guid.hpp>
#include <ifcstep/header.hpp>
#include <ifcstep/id.hpp>
#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/json.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/materials.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/placement.hpp>
#include <ifcstep/plain_text.hpp>
#include <ifcstep/print.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/read.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/schema.hpp>
#include <ifcstep/select.hpp>
#include <ifcstep/stream.hpp>
#include <ifcstep/table.hpp>
#include <ifcstep/templates.hpp>
#include <ifcstep/transaction.hpp>
#include <ifcstep/units.hpp>
#include <ifcstep/unused.hpp>
#include <ifcstep/validate.hpp>
#include <ifcstep/value.hpp>
#include <ifcstep/view.hpp>
