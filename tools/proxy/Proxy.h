#pragma once

#include "proxy/RewriteCache.h"
#include "proxy/Upstream.h"

#include <microhttpd.h>

namespace sparql_tidy::proxy {

/// The HTTP server: a thread for each connection, which waits on its own line to the endpoint.
class Proxy {
public:
  Proxy(Endpoint endpoint, Settings settings, size_t cacheBytes, size_t requestBytes)
      : endpoint_(std::move(endpoint)), cache_(std::move(settings), cacheBytes),
        requestBytes_(requestBytes) {}

  /// Gives the port.
  Expected<uint16_t> start(StringRef address);
  /// Takes no more connections, and waits for the requests in hand.
  void stop();

private:
  struct Exchange;

  MHD_Result receive(MHD_Connection *connection, Exchange &exchange, StringRef method,
                     const char *data, size_t *size);
  MHD_Result answer(MHD_Connection *connection, HttpRequest &request);
  MHD_Result forward(MHD_Connection *connection, HttpRequest &request);
  MHD_Result reply(MHD_Connection *connection, unsigned status, const Twine &text,
                   const char *type = "text/plain; charset=utf-8");
  MHD_Result queue(MHD_Connection *connection, unsigned status, MHD_Response *response);
  std::string metrics() const;

  Endpoint endpoint_;
  RewriteCache cache_;
  size_t requestBytes_;
  MHD_Daemon *daemon_ = nullptr;
  std::atomic<bool> isStopping_ = false;
  std::atomic<uint64_t> active_ = 0, rewritten_ = 0, upstreamErrors_ = 0,
                        rewritingMicroseconds_ = 0;
  /// By the first digit of the status.
  std::array<std::atomic<uint64_t>, 10> replies_ = {};
};

} // namespace sparql_tidy::proxy
