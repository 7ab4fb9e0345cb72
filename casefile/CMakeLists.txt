crackfront_library(casefile)
crackfront_sources(casefile text case_model.cpp case_reader.cpp case_writer.cpp formula.cpp sweep_values.cpp
  unit_slips.cpp units.cpp value_reader.cpp schema/crack_schema.cpp schema/fatigue_schema.cpp schema/model_schema.cpp schema/repair_schema.cpp
  schema/schema.cpp schema/schema_keys.cpp)
crackfront_sources(casefile tables tables/arrest_input.cpp tables/assessment_input.cpp tables/body_input.cpp
  tables/cold_expansion.cpp tables/conditions.cpp tables/crack_input.cpp tables/drawing_input.cpp tables/field_loads.cpp
  tables/growth_input.cpp tables/life_input.cpp tables/load_input.cpp tables/repair_input.cpp tables/spectrum_input.cpp
  tables/surface_input.cpp)
crackfront_sources(casefile data data/data_table.cpp data/delimited_text.cpp data/foreign_result.cpp
  data/global_model.cpp data/headings.cpp
  data/histogram_file.cpp data/history_file.cpp data/load_file.cpp data/rate_table.cpp data/result_table.cpp data/summary_rows.cpp
  data/table_layout.cpp data/workbook.cpp fit/fitting.cpp fit/test_columns.cpp fit/test_data.cpp)
target_link_libraries(crackfront_casefile
  PUBLIC crackfront_analysis
  PRIVATE Boost::headers fmt::fmt tomlplusplus::tomlplusplus external::muparser external::libzip external::pugixml)
