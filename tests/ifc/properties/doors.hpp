#pragma once

#include <ifcstep/properties.hpp>

#include <string>
#include <string_view>
#include <vector>

#include "support/models.hpp"

namespace ifcstep::test {

/// `Set.Outer.Inner[1]`
inline std::string names_of(const PropertyEntry& entry) {
    std::string names = entry.set_name + '.';
    for (const std::string& parent : entry.parent_names()) names.append(parent) += '.';
    return names + entry.name + (entry.ordinal > 0 ? '[' + std::to_string(entry.ordinal) + ']' : "");
}

/// `Data.Mark='A' Data.Size=1.`, without wrappers and without complex properties.
inline std::string summary_of(Instance object) {
    std::string summary;
    for (const PropertyEntry& entry : properties_in_force(object)) {
        if (entry.kind == PropertyKind::complex) continue;
        summary += (summary.empty() ? "" : " ") + names_of(entry);
        for (const PropertyValue& value : values_of(entry)) (summary += '=') += value.value.unwrapped().raw();
    }
    return summary;
}

inline void set_all(const std::vector<PropertyEdit>& edits) { set_properties(edits); }

/// Two doors of a type with two leaves. They share a set with a complex property, and #1 has a second of that name.
inline constexpr std::string_view double_doors = R"(
#1=IFCDOOR('1',$,'Left',$,$,$,$,$,$,$,$,$,$);
#2=IFCDOOR('2',$,'Right',$,$,$,$,$,$,$,$,$,$);
#3=IFCTYPEPRODUCT('3',$,'Double',$,$,(#5,#6,#7),$,$);
#4=IFCRELDEFINESBYTYPE('4',$,$,$,(#1,#2),#3);
#5=IFCDOORPANELPROPERTIES('5',$,'Leaf',$,40.,.SWINGING.,$,.LEFT.,$);
#6=IFCDOORPANELPROPERTIES('6',$,'Leaf',$,45.,.SWINGING.,$,.RIGHT.,$);
#7=IFCELEMENTQUANTITY('7',$,'Sizes',$,$,(#8));
#8=IFCPHYSICALCOMPLEXQUANTITY('Core',$,(#9,#10),'layer',$,$);
#9=IFCQUANTITYLENGTH('Width',$,#30,0.9,'w');
#10=IFCQUANTITYAREA('Area',$,$,2.,$);
#11=IFCRELDEFINESBYPROPERTIES('11',$,$,$,(#1,#2),#12);
#12=IFCPROPERTYSET('12',$,'Data',$,(#13,#14));
#13=IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('A'),$);
#14=IFCCOMPLEXPROPERTY('Inside',$,'finish',(#15));
#15=IFCPROPERTYSINGLEVALUE('Colour',$,IFCLABEL('Red'),$);
#16=IFCRELDEFINESBYPROPERTIES('16',$,$,$,(#1),#17);
#17=IFCPROPERTYSET('17',$,'Data',$,(#18));
#18=IFCPROPERTYSINGLEVALUE('Mark',$,IFCIDENTIFIER('B'),$);
#30=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#31=IFCWALL('31',$,'Bare',$,$,$,$,$,$);
)";

inline Model double_doors_with(std::string_view records = "") {
    return model_of(std::string(double_doors).append(records));
}

/// The part of `summary_of` for one set.
inline std::string summary_of(Instance object, std::string_view set) {
    std::string kept;
    const std::string all = summary_of(object) + ' ';
    for (std::size_t start = 0; start < all.size(); start = all.find(' ', start) + 1) {
        const std::string item = all.substr(start, all.find(' ', start) - start);
        if (item.starts_with(std::string(set) + '.')) kept += (kept.empty() ? "" : " ") + item.substr(set.size() + 1);
    }
    return kept;
}

}  // namespace ifcstep::test
