crackfront_library(fatigue)
crackfront_sources(fatigue rates bs7910_laws.cpp growth_law.cpp history_mixing.cpp law_fit.cpp load_sharing.cpp
  mean_rate.cpp rainflow.cpp rate_law.cpp ship_loading.cpp spectrum.cpp test_records.cpp)
crackfront_sources(fatigue life assessment.cpp bowness_lee.cpp crack_growth.cpp failure_diagram.cpp flaw_check.cpp
  flaw_tolerance.cpp front_table.cpp handbook.cpp k_source.cpp life.cpp newman_raju.cpp scatter.cpp stepped_panel.cpp
  straight_front.cpp two_length_model.cpp weld_magnification.cpp)
target_link_libraries(crackfront_fatigue PRIVATE Boost::headers Eigen3::Eigen)
