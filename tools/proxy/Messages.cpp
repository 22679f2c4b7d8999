#include "proxy/Messages.h"

#include "rdf/Iri.h"

namespace sparql_tidy::proxy {

StringRef HttpRequest::header(StringRef name) const {
  auto found = llvm::find_if(
      headers, [&](const auto &entry) { return name.equals_insensitive(entry.first); });
  return found == headers.end() ? StringRef() : found->second;
}

std::optional<QuerySlot> QuerySlot::find(HttpRequest &request) {
  auto [type, parameters] = request.header("Content-Type").split(';');
  bool isPost = request.method == "POST";
  bool isForm = isPost && type.trim().equals_insensitive("application/x-www-form-urlencoded");
  bool isDirect = isPost && type.trim().equals_insensitive("application/sparql-query");
  if ((request.method != "GET" && !isForm && !isDirect) ||
      !request.header("Content-Encoding").empty() ||
      (parameters.contains_insensitive("charset") && !parameters.contains_insensitive("utf-8")))
    return std::nullopt;
  SmallVector<QuerySlot, 1> slots;
  if (isDirect)
    slots.push_back({request.body, 0, request.body.size(), false});
  for (auto [holder, fields] :
       {std::pair(&request.target, StringRef(request.target).split('?').second),
        {&request.body, isForm ? StringRef(request.body) : ""}})
    for (StringRef field : llvm::split(fields, '&')) {
      auto [name, value] = field.split('=');
      std::string decoded = percentDecode(name, true);
      // Some endpoints bind variables from `$name`, which no proof has allowed for.
      if (decoded == "update" || decoded.starts_with("$") || decoded.starts_with("?") ||
          (decoded == "query" && value.empty()))
        return std::nullopt;
      if (decoded == "query")
        slots.push_back(
            {*holder, static_cast<size_t>(value.data() - holder->data()), value.size(), true});
    }
  return slots.size() == 1 ? std::optional(slots[0]) : std::nullopt;
}

std::string QuerySlot::read() const {
  StringRef text = StringRef(*holder_).substr(begin_, size_);
  return isEncoded_ ? percentDecode(text, true) : text.str();
}

void QuerySlot::write(StringRef query) {
  std::string text = isEncoded_ ? percentEncode(query, " ") : query.str();
  if (isEncoded_)
    std::replace(text.begin(), text.end(), ' ', '+');
  holder_->replace(begin_, std::exchange(size_, text.size()), text);
}

Headers endToEnd(const Headers &headers) {
  SmallVector<StringRef, 16> dropped{"Connection",
                                     "Keep-Alive",
                                     "Proxy-Authenticate",
                                     "Proxy-Authorization",
                                     "Proxy-Connection",
                                     "TE",
                                     "Trailer",
                                     "Transfer-Encoding",
                                     "Upgrade",
                                     "Host",
                                     "Content-Length",
                                     "Expect"};
  for (const auto &[name, value] : headers)
    if (StringRef(name).equals_insensitive("Connection"))
      llvm::append_range(dropped, llvm::split(value, ','));
  Headers kept;
  llvm::copy_if(headers, std::back_inserter(kept), [&](const auto &entry) {
    return llvm::none_of(
        dropped, [&](StringRef name) { return name.trim().equals_insensitive(entry.first); });
  });
  return kept;
}

} // namespace sparql_tidy::proxy
