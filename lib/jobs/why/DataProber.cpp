#include "jobs/why/DataProber.h"

#include "eval/Answers.h"
#include "jobs/LoadData.h"
#include "jobs/why/RowSearch.h"

namespace sparql_tidy::why {
namespace {

class DataProber final : public Prober {
public:
  DataProber(ArrayRef<DataFile> files, const Settings &settings, StringRef now)
      : files_(files), now_(now), stepsOfOne_(settings.budget),
        budget_(settings.budget * FullProbes, settings.cancelled) {}

  Error prepare(const Operation &operation, Algebra &algebra) override {
    Expected<std::vector<Quad>> quads = loadData(files_, algebra);
    if (!quads)
      return quads.takeError();
    dataset_ = Dataset(*quads);
    if (!operation.defaultGraphs.empty() || !operation.namedGraphs.empty())
      dataset_ = describedDataset(operation, dataset_);
    Term now = now_.empty() ? nullptr : algebra.terms.literal(now_, Datatype::DateTime);
    search_.emplace(dataset_, algebra, now);
    return Error::success();
  }

  Expected<ProbeResult> run(const Probe &probe) override {
    // The data does not say what a SERVICE or a magic predicate would give.
    if (probe.pattern->traits.barrier)
      return ProbeResult::notKnown();
    // A sample only illustrates, and a part of one will do.
    constexpr uint64_t SampleShare = 10;
    Budget share(budget_, probe.columns.empty() ? stepsOfOne_ : 1 + stepsOfOne_ / SampleShare);
    ProbeResult result;
    result.isCut = !search_->forEachRow(probe.pattern, share, [&](const Row &row) {
      if (!probe.columns.empty())
        result.rows.emplace_back(
            llvm::map_range(probe.columns, [&](Term column) { return row[column->id]; }));
      return ++result.count < probe.limit;
    });
    return result;
  }

  uint64_t sampleSize() const override { return 200000; }

private:
  /// So many probes may use up their share before nothing is left.
  static constexpr uint64_t FullProbes = 8;

  ArrayRef<DataFile> files_;
  StringRef now_;
  uint64_t stepsOfOne_;
  Budget budget_;
  Dataset dataset_;
  std::optional<RowSearch> search_;
};

} // namespace

std::unique_ptr<Prober> proberOf(ArrayRef<DataFile> data, const Settings &settings, StringRef now) {
  return std::make_unique<DataProber>(data, settings, now);
}

} // namespace sparql_tidy::why
