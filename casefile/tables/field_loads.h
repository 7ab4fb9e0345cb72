// The loads that come from another program's result.
#pragma once

#include "analysis/model/loads.h"
#include "casefile/case.h"

namespace crackfront {

// Its file is read when it is first needed. `material` stands in for that of the global model, which
// has the temperatures of the same load case.
SubmodelLoad read_submodel_load(const Section& load, const Material& material,
                                const std::vector<ScalarField>& temperatures = {});

// These read their files at once.
Load read_stress_field_load(const Section& load);
Load read_temperature_file_load(const Section& load);

}  // namespace crackfront
