crackfront_library(import)
crackfront_sources(import meshes element_constraints.cpp inp_constraints.cpp inp_deck.cpp inp_lines.cpp
  inp_omissions.cpp inp_reader.cpp inp_vocabulary.cpp msh_reader.cpp)
crackfront_sources(import decks deck/deck.cpp deck/deck_building.cpp deck/deck_equations.cpp deck/deck_file.cpp deck/fortran_text.cpp
  deck/local_axes.cpp imported_deck.cpp inp_conditions.cpp inp_couplings.cpp inp_steps.cpp med_reader.cpp
  stl_file.cpp)
crackfront_sources(import nastran_and_ansys ansys/cdb_commands.cpp ansys/cdb_model.cpp nastran/bulk_cards.cpp
  nastran/bulk_model.cpp nastran/subcases.cpp)
crackfront_sources(import results results/frd_reader.cpp results/nastran_listings.cpp results/node_listing.cpp
  results/op2_reader.cpp results/result_file.cpp results/result_rows.cpp)
crackfront_sources(import text cad_text.cpp geo_text.cpp imported_mesh.cpp model_format.cpp scratch_folder.cpp step_text.cpp
  step_units.cpp text_file.cpp)
crackfront_sources(import gmsh cad_assembly.cpp cad_contents.cpp cad_entities.cpp cad_faults.cpp cad_meshing.cpp
  cad_reader.cpp cad_sizes.cpp cad_survey.cpp geo_script.cpp)
crackfront_sources(import opencascade cad_doubts.cpp cad_shapes.cpp cad_transfer.cpp iges_transfer.cpp sewing.cpp
  transfer_tools.cpp)
target_link_libraries(crackfront_import
  PUBLIC crackfront_meshing
  PRIVATE external::Gmsh external::MED external::OpenCASCADE Boost::headers fmt::fmt)
