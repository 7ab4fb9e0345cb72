include(${PROJECT_SOURCE_DIR}/cmake/embed_files.cmake)
embed_files(${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp
  report/page/report.css benchmarks/arrest/reference.csv benchmarks/bracket-toe/reference.csv
  benchmarks/butt-weld/reference.csv benchmarks/corner/reference.csv benchmarks/ellipse/case.toml
  benchmarks/long-flaw/reference.csv benchmarks/plate/reference.csv benchmarks/stop-hole/reference.csv
  benchmarks/t-butt/reference.csv benchmarks/through-cracks/case.toml benchmarks/through-cracks/reference.csv
  inputs/arrest.toml inputs/butt-weld.toml inputs/center-cracked.toml inputs/compact-tension.toml inputs/cruciform.toml
  inputs/drawn-front.toml inputs/long-flaw.toml inputs/own-part.toml inputs/patch.toml
  inputs/patrol-ship-assessment.toml inputs/patrol-ship-bottom.toml inputs/patrol-ship-deck.toml
  inputs/penetration.toml inputs/plate-life.toml inputs/plate.toml inputs/probability.toml inputs/stop-hole.toml
  inputs/submodel.toml inputs/t-butt.toml inputs/welded-patch.toml)

crackfront_library(report)
crackfront_sources(report document arrest_report.cpp body_listing.cpp document.cpp fit_report.cpp
  grown_surface_views.cpp growth_plots.cpp k_tables.cpp life_document.cpp life_tables.cpp life_words.cpp listing.cpp repair_report.cpp
  result_folder.cpp run_document.cpp submodel_report.cpp svg_plot.cpp sweep_sharing.cpp sweep_table.cpp totals_report.cpp)
crackfront_sources(report page page/answer.cpp page/basis.cpp page/body_picture.cpp page/depth_buffer.cpp
  page/front_plots.cpp page/html.cpp page/life_plots.cpp page/model_figures.cpp page/report.cpp page/spectrum_plot.cpp)
target_sources(crackfront_report PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
target_link_libraries(crackfront_report
  PUBLIC crackfront_analysis fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE Boost::headers)
target_compile_definitions(crackfront_report PUBLIC CRACKFRONT_VERSION="${PROJECT_VERSION}")
