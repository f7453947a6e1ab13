// Including this gives the program's models the special functions.
#include <veriroot/special/by_name.hpp>
