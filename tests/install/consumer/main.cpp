#include <ifcstep/ifc4.hpp>
#include <ifcstep/ifcstep.hpp>

int main(int count, char** paths) {
    if (count != 3) return 2;
    ifcstep::Model model = ifcstep::read(paths[1]);
    model.by_type("IfcWall").front().set("Name", "Renamed");
    model.create<ifcstep::ifc4::IfcOrganization>({.Name = "Added"});
    model.write(paths[2]);
}
