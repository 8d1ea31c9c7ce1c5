# A project of its own that uses the installed library.
cmake_minimum_required(VERSION 3.20)
project(example LANGUAGES C)
find_package(CpaSolver REQUIRED)
add_executable(example example.c)
target_link_libraries(example PRIVATE CpaSolver::CpaSolver)
