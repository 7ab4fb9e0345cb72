crackfront_library(fatigue bowness_lee.cpp straight_front.cpp growth_law.cpp k_source.cpp life.cpp newman_raju.cpp ship_loading.cpp spectrum.cpp weld_magnification.cpp)
target_link_libraries(crackfront_fatigue PRIVATE Boost::headers)
