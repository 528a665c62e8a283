# A user's project, which scripts/test-install builds against an installed gefamily.
cmake_minimum_required(VERSION 3.13)
project(user C Fortran)

find_package(gefamily 99 QUIET)
if(gefamily_FOUND)
  message(FATAL_ERROR "A version that does not exist was accepted")
endif()
find_package(gefamily 0.1 REQUIRED)

add_library(module OBJECT ${gefamily_FORTRAN_SOURCE})
foreach(kind shared static)
  add_executable(c_${kind} solve.c)
  target_link_libraries(c_${kind} gefamily::${kind})
  add_executable(fortran_${kind} solve.f90)
  target_link_libraries(fortran_${kind} module gefamily::${kind})
endforeach()

# The example of docs/install.md.
add_subdirectory(manual)
