#include <nanobind/nanobind.h>

NB_MODULE(_bnr, module) { module.doc() = "The C++ core of bnr."; }
