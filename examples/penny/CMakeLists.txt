cmake_minimum_required(VERSION 3.20)
project(penny LANGUAGES CXX)

find_package(crackfront 0.2 REQUIRED)

add_executable(penny penny.cpp)
target_link_libraries(penny PRIVATE crackfront::crackfront)
