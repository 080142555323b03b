# cmake -S . -B build -DCMAKE_PREFIX_PATH=PREFIX && cmake --build build
cmake_minimum_required(VERSION 3.16)
project(nfwfast_examples C Fortran)
find_package(nfwfast 0.1 REQUIRED)

add_executable(radii radii.c)
target_link_libraries(radii nfwfast::nfwfast)

add_executable(halo halo.f90)
target_link_libraries(halo nfwfast::fortran)

add_executable(collision collision.c)
target_link_libraries(collision nfwfast::nfwfast)
