// Runs the probes of `why` on an endpoint.
#pragma once

#include "endpoint/Client.h"
#include "jobs/why/Prober.h"

namespace sparql_tidy::endpoint {

class EndpointProber final : public why::Prober {
public:
  /// All probes together take at most `time`. `client` must outlive it.
  EndpointProber(Client &client, Duration time) : client_(client), time_(time) {}

  Error prepare(const Operation &operation, Algebra &algebra) override;
  Expected<why::ProbeResult> run(const why::Probe &probe) override;

  /// Sees each query before it is sent.
  std::function<void(StringRef)> beforeProbe;
  /// The probes that were given up, on which the endpoint may still be at work.
  unsigned givenUp = 0;
  /// The probes that the endpoint refused or failed on.
  unsigned failed = 0;
  /// Why the first probe without a result had none; empty if there is no such probe.
  std::string firstProblem;

private:
  Client &client_;
  Duration time_;
  const Operation *operation_ = nullptr;
  Algebra *algebra_ = nullptr;
  bool isBusy_ = false;
};

} // namespace sparql_tidy::endpoint
