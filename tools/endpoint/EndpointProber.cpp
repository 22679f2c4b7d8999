#include "endpoint/EndpointProber.h"

#include "jobs/why/ProbeText.h"

namespace sparql_tidy::endpoint {

Error EndpointProber::prepare(const Operation &operation, Algebra &algebra) {
  operation_ = &operation;
  algebra_ = &algebra;
  client_.deadline = client_.clock().now() + time_;
  // Refused before anything is sent, though some probes would have no SERVICE.
  return checkSendable(why::textOf({operation.root, 1}, operation, algebra), client_.federation);
}

static why::ProbeResult resultOf(const why::Probe &probe, const Reply &reply) {
  const Answers &answers = reply.answers;
  why::ProbeResult result{.count = answers.rows.size(), .isCut = reply.isTruncated};
  if (probe.columns.empty() && probe.limit > 1) {
    bool isCount = answers.rows.size() == 1 && answers.rows[0].size() == 1 && answers.rows[0][0] &&
                   !answers.rows[0][0]->text.getAsInteger(10, result.count);
    return isCount ? result : why::ProbeResult::notKnown();
  }
  for (const Row &given : probe.columns.empty() ? ArrayRef<Row>() : ArrayRef(answers.rows)) {
    Row &row = result.rows.emplace_back();
    for (Term column : probe.columns) {
      size_t place = llvm::find(answers.columns, column) - answers.columns.begin();
      row.push_back(place < given.size() ? given[place] : nullptr);
    }
  }
  return result;
}

Expected<why::ProbeResult> EndpointProber::run(const why::Probe &probe) {
  // Probes that were given up must not pile up on the server.
  constexpr unsigned MostGivenUp = 3;
  Duration left = client_.deadline - client_.clock().now();
  if (left <= Duration::zero() || givenUp >= MostGivenUp || isBusy_)
    return why::ProbeResult::notKnown();
  std::string query = why::textOf(probe, *operation_, *algebra_);
  if (beforeProbe)
    beforeProbe(query);
  Expected<Reply> reply = client_.ask(query, std::min(left, time_ / 4), algebra_->terms);
  if (!reply)
    return reply.takeError();
  if (reply->outcome == Reply::Answered)
    return resultOf(probe, *reply);
  givenUp += reply->outcome == Reply::GivenUp || reply->outcome == Reply::TooLarge;
  isBusy_ = reply->outcome == Reply::Busy;
  failed += reply->outcome == Reply::Failed;
  if (firstProblem.empty())
    firstProblem = reply->problem;
  return why::ProbeResult::notKnown();
}

} // namespace sparql_tidy::endpoint
