#include "codec/raptorq/planner.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "codec/memory/per_thread.hpp"
#include "codec/raptorq/rows.hpp"
#include "codec/solver/solver.hpp"

namespace spate::codec::raptorq {

struct Planner::Workspace {
  /// The K' whose constraints `system` starts with.
  std::uint32_t padded_symbols = 0;
  solver::System system;
  solver::Solver solver;
  /// The internal id of each row after the LDPC rows, and the right-hand side of every row.
  std::vector<std::uint32_t> ids;
  std::vector<const std::uint8_t*> inputs;
};

std::unique_ptr<Planner::Workspace>& Planner::idle_workspace() {
  auto& idle = memory::per_thread<std::unique_ptr<Workspace>>();
  return idle;
}

Planner::Planner(const Parameters& parameters)
    : parameters_(parameters), workspace_(std::move(idle_workspace())) {
  if (!workspace_) workspace_ = std::make_unique<Workspace>();
  Workspace& work = *workspace_;
  if (work.padded_symbols != parameters.padded_symbols) {
    set_constraints(parameters, work.system);
    work.padded_symbols = parameters.padded_symbols;
  }

  work.ids.clear();
  for (std::uint32_t id = parameters.source_symbols; id < parameters.padded_symbols; ++id) {
    work.ids.push_back(id);
  }
  work.inputs.assign(parameters.ldpc_rows + work.ids.size(), nullptr);
}

Planner::~Planner() {
  // The rest of a workspace is in proportion to these two, and comes to a few MiB at these limits.
  constexpr std::size_t kMaxKeptRows = 10'000;
  constexpr std::size_t kMaxKeptSchedule = std::size_t{2} << 20U;
  if (std::max<std::size_t>(workspace_->inputs.size(), parameters_.columns()) <= kMaxKeptRows &&
      schedule().memory_size() <= kMaxKeptSchedule) {
    idle_workspace() = std::move(workspace_);
  }
}

void Planner::add(Esi esi, const std::uint8_t* data) {
  if (to_number(esi) >= kEsiCount || !seen_.insert(esi)) return;
  workspace_->ids.push_back(parameters_.internal_id(esi));
  workspace_->inputs.push_back(data);
}

bool Planner::plan() {
  Workspace& work = *workspace_;
  if (work.ids.size() < parameters_.padded_symbols) return false;

  // A few surplus rows make the HDPC rows unnecessary, but many only cost time. So more are used only after a
  // failure, which in practice happens only with ESIs that were chosen to cause it.
  constexpr std::size_t kUsefulSurplus = 32;
  for (std::size_t limit = parameters_.padded_symbols + kUsefulSurplus;; limit *= 2) {
    const std::span used = std::span(work.ids).first(std::min(limit, work.ids.size()));
    work.system.sparse.truncate(parameters_.ldpc_rows);
    add_symbol_rows(parameters_, used, work.system);
    if (work.solver.plan(work.system).solved()) return true;
    if (used.size() == work.ids.size()) return false;
  }
}

const solver::Schedule& Planner::schedule() const { return workspace_->solver.schedule(); }

memory::SymbolTable Planner::replay(std::size_t symbol_size) const {
  return solver::replay(schedule(), workspace_->inputs, symbol_size);
}

}  // namespace spate::codec::raptorq
