// HTTP requests, and where the SPARQL protocol puts a query in them.
#pragma once

#include "support/Llvm.h"

#include <string>
#include <vector>

namespace sparql_tidy::proxy {

using Headers = std::vector<std::pair<std::string, std::string>>;

struct HttpRequest {
  std::string method;
  /// The path and the query string, as they were sent.
  std::string target;
  Headers headers = {};
  std::string body = {};

  StringRef header(StringRef name) const;
};

/// The one query of a request that is nothing but a query.
class QuerySlot {
public:
  /// Nothing for an update, for any other request, and where it is unclear which query an endpoint
  /// would run.
  static std::optional<QuerySlot> find(HttpRequest &request);
  std::string read() const;
  /// All else in the request stays byte for byte.
  void write(StringRef query);

private:
  QuerySlot(std::string &holder, size_t begin, size_t size, bool isEncoded)
      : holder_(&holder), begin_(begin), size_(size), isEncoded_(isEncoded) {}

  std::string *holder_;
  size_t begin_, size_;
  bool isEncoded_;
};

/// Without those that are about one connection.
Headers endToEnd(const Headers &headers);

} // namespace sparql_tidy::proxy
