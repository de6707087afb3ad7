# Builds the extensions behind `bnr` and `census`. Without a working C++ compiler the package
# installs without them.
cmake_minimum_required(VERSION 3.18...3.30)
project(pedp_bench LANGUAGES NONE)

option(BNR_SANITIZE "Build with assertions and the address and undefined-behaviour sanitizers" OFF)

include(CheckLanguage)
check_language(CXX)
if(NOT CMAKE_CXX_COMPILER)
  message(WARNING "No working C++ compiler: installing without bnr.")
  return()
endif()
enable_language(CXX)

find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_Development.Module_FOUND)
  message(WARNING "No Python headers: installing without bnr.")
  return()
endif()
execute_process(
  COMMAND "${Python_EXECUTABLE}" -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
find_package(nanobind CONFIG REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS pedp_bench/native/*.cpp)
list(FILTER sources EXCLUDE REGEX "/pedp_bench/native/census/[^/]*$")
nanobind_add_module(_bnr NOMINSIZE ${sources})
file(GLOB census_sources CONFIGURE_DEPENDS pedp_bench/native/census/*.cpp)
nanobind_add_module(_census NOMINSIZE ${census_sources})

# The dual bound needs a vector minimum, which x86 has had since 2008 but does not assume. An older
# processor gets a build without it.
include(CheckCXXSourceRuns)
if(NOT CMAKE_CROSSCOMPILING)
  check_cxx_source_runs(
    "int main() { return !__builtin_cpu_supports(\"sse4.2\") || !__builtin_cpu_supports(\"popcnt\"); }"
    BNR_HAS_SSE4)
endif()
foreach(extension _bnr _census)
  target_include_directories(${extension} PRIVATE pedp_bench/native)
  target_compile_features(${extension} PRIVATE cxx_std_17)
  # One translation unit compiles in half the time, and lets the compiler inline across files.
  set_target_properties(${extension} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  if(BNR_HAS_SSE4)
    target_compile_options(${extension} PRIVATE -msse4.2 -mpopcnt)
  endif()
  if(BNR_SANITIZE)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_compile_options(${extension} PRIVATE ${sanitizers} -O1 -g1 -UNDEBUG -D_GLIBCXX_ASSERTIONS)
    target_link_options(${extension} PRIVATE ${sanitizers})
  endif()
  install(TARGETS ${extension} LIBRARY DESTINATION pedp_bench/native)
endforeach()
