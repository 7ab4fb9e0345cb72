#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <csignal>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/commands.h"
#include "casefile/case.h"
#include "casefile/fit/fit_options.h"
#include "meshing/parallel.h"
#include "solver/runtime.h"

namespace {

using namespace crackfront;

constexpr int failure = 1;
constexpr int bad_input = 2;

void add_case_options(CLI::App& command, CaseArguments& arguments) {
  command.add_option("case", arguments.case_file, "The case file")->required()->type_name("CASE.toml");
  command.add_option("-o,--output", arguments.output, "The result folder; results/CASE if left out")->type_name("DIR");
  command.add_option("--set", arguments.overrides, "Overrides a key, as in model.thickness=8 or crack.2.depth=[1,2]")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

void add_fit_options(CLI::App& fit, FitArguments& arguments, FitReading& reading) {
  fit.add_option("data", arguments.data_file, "A table of a and N, of compliance and N, or of dK and da/dN")
      ->required()
      ->type_name("DATA");
  fit.add_option("-o,--output", arguments.output, "The folder for the points and the plot; results/DATA if left out")
      ->type_name("DIR");
  fit.add_option("--sheet", reading.sheet, "The name or the number of the sheet, in a workbook with several");
  fit.add_option("--column", reading.columns,
                 "Which column holds a, 2a, N, compliance, dP, dK, da/dN, R or specimen, as in a=Length or N=1")
      ->type_name("QUANTITY=COLUMN")
      ->allow_extra_args(false);
  fit.add_option("--specimen", arguments.specimen, "For records of a or of compliance")
      ->transform(CLI::IsMember({"compact-tension", "center-cracked"}, CLI::ignore_case));
  fit.add_option("--width", arguments.width, "W; the full width of a centre-cracked specimen");
  fit.add_option("--thickness", arguments.thickness, "B");
  CLI::Option* const force =
      fit.add_option("--force-range", arguments.force_range,
                     "Pmax - Pmin, also for R < 0; such as \"10 kN\", unless the table has a column dP");
  fit.add_option("--stress-range", arguments.stress_range, "In its place, for a centre-cracked specimen")
      ->excludes(force);
  fit.add_option("--ratio", arguments.ratio, "R, unless the table has a column for it")
      ->check(CLI::Range(-100.0, 0.999));
  fit.add_option("--yield-strength", arguments.yield_strength, "For the check that the ligament stays elastic");
  fit.add_option("--youngs-modulus", arguments.youngs_modulus, "For records of compliance");
  fit.add_option("--gauge", arguments.gauge, "Where a compact-tension specimen's opening was measured")
      ->transform(CLI::IsMember({"front-face", "load-line"}, CLI::ignore_case));
  CLI::Option* const gauge_length =
      fit.add_option("--gauge-length", reading.gauge_length,
                     "The whole distance across a centre crack over which its opening was measured");
  fit.add_option("--poissons-ratio", reading.poissons_ratio, "For a gauge length; 0.3 if left out")
      ->check(CLI::Range(0.0, 0.5))
      ->needs(gauge_length);
  fit.add_option("--method", arguments.method, "Of reducing a record to rates; secant if left out")
      ->transform(CLI::IsMember({"secant", "polynomial"}, CLI::ignore_case));
  fit.add_option("--m", arguments.exponent, "Fixes the exponent")->check(CLI::Range(0.5, 20.0));
  fit.add_option("--group", arguments.group, "Also fits each R, or each specimen, on its own")
      ->transform(CLI::IsMember({"none", "R", "specimen"}, CLI::ignore_case));
  fit.add_option("--units", arguments.units,
                 "Of the results, and of dK and da/dN where the headings name none, such as \"m/cycle, MPa*sqrt(m)\"");
  fit.add_option("--min-dk", arguments.least_k, "Leaves out lower ranges, in those units");
  fit.add_option("--max-dk", arguments.largest_k, "Leaves out higher ranges");
  fit.footer(R"(Examples:
  crackfront fit rates.csv --group R
  crackfront fit records.csv --specimen compact-tension --width 50 --thickness 12.5 --force-range "10 kN" --ratio 0.1)");
}

void require_known_command(const CLI::App& program, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::App* const command : program.get_subcommands({})) names.push_back(command->get_name());
  if (word.rfind('-', 0) == 0 || std::find(names.begin(), names.end(), word) != names.end()) return;
  const bool is_case = std::filesystem::path(word).extension() == ".toml";
  throw InputError({word, ""},
                   is_case ? "a command must come first, such as run" : "unknown subcommand" + suggest(word, names));
}

int dispatch(int argc, char** argv, bool is_root) {
  CLI::App program("J, K and fatigue life of cracks in three dimensions, with no crack meshing.", "crackfront");
  program.set_version_flag("--version", "crackfront " CRACKFRONT_VERSION);
  program.footer(R"(Examples:
  crackfront new > case.toml                  a commented case to start from
  crackfront run case.toml                    its life; then open results/case/report.html
  crackfront run case.toml --sweep crack.depth=1,2,3
  crackfront verify penny                     against an exact solution

Each command has its own --help.)");
  program.require_subcommand(1);

  std::string template_name = default_template;
  CLI::App* const starter = program.add_subcommand("new", "Print a commented case to start from");
  starter->add_option("template", template_name, "The kind of study")->type_name("TEMPLATE")->capture_default_str();
  starter->footer(describe_templates() + "\n\nExample:\n  crackfront new handbook > quick.toml");
  CaseArguments arguments;
  CLI::App* const run = program.add_subcommand("run", "Solve a case: J, K and, if it asks, the life");
  CLI::App* const check =
      program.add_subcommand("check", "Validate a case and write a preview of mesh and crack, without solving");
  add_case_options(*run, arguments);
  run->add_flag("--fresh", arguments.fresh, "Solve every front, even those that the result folder holds already");
  run->add_option("--sweep", arguments.sweep, "Runs the case for each value of one key, into one table")
      ->type_name("KEY=VALUE,VALUE...")
      ->check([](const std::string& text) { return text.empty() ? "give a key and its values" : ""; });
  run->footer(R"(Examples:
  crackfront run case.toml -o thicker --set "model.thickness=0.5 in"
  crackfront run case.toml --sweep spectrum.scale=10,15,20
  mpirun -n 2 crackfront run case.toml --set solver.accuracy=standard)");
  add_case_options(*check, arguments);
  check->footer("Example:\n  crackfront check case.toml --set crack.depth=2");
  std::vector<std::string> names;
  CLI::App* const verify = program.add_subcommand("verify", "Run verification benchmarks; exits with 1 on a miss");
  verify->add_option("names", names, "The benchmarks; all but the long ones if left out, and every one for \"all\"")
      ->type_name("NAME");
  verify->add_option("-o,--output", arguments.output, "The folder for tables and plots; results/verify if left out")
      ->type_name("DIR");
  verify->footer(describe_benchmarks() + "\n\nExample:\n  crackfront verify penny long-flaw");
  FitArguments fit_arguments;
  FitReading fit_reading;
  CLI::App* const fit = program.add_subcommand("fit", "Fit growth-law constants to test data");
  add_fit_options(*fit, fit_arguments, fit_reading);
  const CLI::App* const keys = program.add_subcommand("keys", "Print every key of the case file, as Markdown");

  if (argc == 1) {
    if (is_root) fmt::print(stderr, "{}", program.help());
    return bad_input;
  }
  require_known_command(program, argv[1]);
  try {
    program.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (is_root) program.exit(error);
    return error.get_exit_code() == 0 ? 0 : bad_input;
  }
  if (starter->parsed()) return new_command(template_name);
  if (run->parsed()) return run_command(arguments);
  if (fit->parsed()) return fit_command(fit_arguments, fit_reading);
  if (check->parsed()) return check_command(arguments);
  if (verify->parsed()) return verify_command(names, arguments.output.empty() ? "results/verify" : arguments.output);
  if (keys->parsed() && is_root) fmt::print("{}", case_file_reference());
  return 0;
}

int report(const char* message, bool speaks, int status) {
  if (speaks) std::fprintf(stderr, "error: %s\n", message);
  return status;
}

// A failure on one rank alone would leave the others waiting for it.
int end_job(const char* message) {
  report(message, true, failure);
  if (size_of(MPI_COMM_WORLD) > 1) MPI_Abort(MPI_COMM_WORLD, failure);
  return failure;
}

}  // namespace

int main(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // a file-size limit is then a write error like any other
#ifdef __GLIBC__
  // Each mesh then reuses the memory of the last, and the system need not clear it again.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, 1 << 30);
#endif
  const Runtime runtime;
  const bool is_root = rank_of(MPI_COMM_WORLD) == 0;
  try {
    const int status = dispatch(argc, argv, is_root);
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    return report("cannot write to standard output; is the disk full?", true, failure);
  } catch (const ModelError& error) {
    return report(error.what(), is_root, bad_input);
  } catch (const SharedFailure& error) {
    return report(error.what(), is_root, failure);
  } catch (const std::bad_alloc&) {
    return end_job("out of memory");
  } catch (const std::exception& error) {
    return end_job(error.what());
  }
}
