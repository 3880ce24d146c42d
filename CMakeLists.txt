cmake_minimum_required(VERSION 3.25)
project(atlbench VERSION 0.1.0 LANGUAGES CXX)

option(ATLBENCH_TESTS "Build the test suites" ON)
option(ATLBENCH_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-missing-field-initializers)
if(ATLBENCH_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(ATLBENCH_SANITIZE _GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

find_program(CCACHE ccache)
if(CCACHE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()
find_program(MOLD mold)
if(MOLD)
  add_link_options(-fuse-ld=mold)
endif()

find_package(Boost 1.81 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(yaml-cpp REQUIRED)
find_library(BUDDY NAMES libbdd.a bdd REQUIRED)
find_library(CADICAL cadical REQUIRED)

# A layer is a library. It sees its own headers and those of the layers it links, and no others,
# so an include that goes against the layering does not compile.
function(add_layer name)
  add_library(atlbench_${name} STATIC ${ARGN})
  set(headers ${PROJECT_BINARY_DIR}/layers/${name})
  file(MAKE_DIRECTORY ${headers})
  file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${headers}/${name} SYMBOLIC)
  target_include_directories(atlbench_${name} PUBLIC ${headers})
endfunction()

add_subdirectory(core)
add_subdirectory(engines)
add_subdirectory(generators)
add_subdirectory(harness)

add_executable(atlbench harness/main.cpp)
target_link_libraries(atlbench PRIVATE atlbench_harness)

if(ATLBENCH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
