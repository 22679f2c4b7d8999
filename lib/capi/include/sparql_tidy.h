/* The C interface of sparql-tidy. It is stable: functions are added, and none changes.
 *
 * All text is UTF-8. Functions may be called from many threads at once, also with the same options,
 * as long as nobody changes those meanwhile. Nothing is printed, read from a file or thrown. */
#ifndef SPARQL_TIDY_H
#define SPARQL_TIDY_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)
/* NOLINTBEGIN(modernize-use-using,readability-identifier-naming,performance-enum-size): this is C.
 */

typedef struct sparql_tidy_options sparql_tidy_options;
typedef struct sparql_tidy_cancellation sparql_tidy_cancellation;
typedef struct sparql_tidy_result sparql_tidy_result;
typedef struct sparql_tidy_summarizer sparql_tidy_summarizer;

/* RDF in memory. */
typedef struct sparql_tidy_document {
  /* For messages. It may be null. Its ending gives the format: .ttl, .trig, .nt, .nq or .rdf. With
   * any other, the text is RDF/XML if it looks like XML, and else TriG, which includes Turtle. */
  const char *name;
  const char *text;
  size_t size;
  /* The named graph that its default graph becomes, or null. */
  const char *graph;
} sparql_tidy_document;

typedef enum sparql_tidy_status {
  /* Done; of a comparison, that the relation holds. */
  SPARQL_TIDY_OK = 0,
  SPARQL_TIDY_REFUTED = 1,
  /* The job could not be done, and the reason says why. */
  SPARQL_TIDY_FAILED = 2,
  SPARQL_TIDY_UNKNOWN = 3
} sparql_tidy_status;

const char *sparql_tidy_version(void);

sparql_tidy_options *sparql_tidy_options_new(void);
void sparql_tidy_options_free(sparql_tidy_options *options);
/* The keys are dialect, sparql, templates, base, engine, form, relation, semantics, rename,
 * answers, closed-under-schema, schema (an ontology's text), summary (the text of a summary or of a
 * VoID description), rewrite-rule (a rule's YAML), given (one more variable that is bound before
 * the query runs), now (an xsd:dateTime, for NOW() in `why`), indent, width, keyword-case,
 * prefix:NAME and rule:NAME. Gives null, or a message that is valid until the options next change.
 */
const char *sparql_tidy_options_set(sparql_tidy_options *options, const char *key,
                                    const char *value);

sparql_tidy_cancellation *sparql_tidy_cancellation_new(void);
void sparql_tidy_cancellation_free(sparql_tidy_cancellation *cancellation);
/* Makes the calls that have it give up soon, as if their budget had run out. */
void sparql_tidy_cancel(sparql_tidy_cancellation *cancellation);

/* `options` and `cancellation` may be null. `budget` counts steps of the prover; 0 means the
 * default. A result is null only if memory has run out, and the functions below take null for a
 * failure. */

/* The text is the query after its safe fixes. */
sparql_tidy_result *sparql_tidy_check(const sparql_tidy_options *options, const char *query,
                                      size_t size, uint64_t budget,
                                      const sparql_tidy_cancellation *cancellation);
/* The text can always be run in place of the query: on any trouble it is the query, with a reason.
 */
sparql_tidy_result *sparql_tidy_optimize(const sparql_tidy_options *options, const char *query,
                                         size_t size, uint64_t budget,
                                         const sparql_tidy_cancellation *cancellation);
/* The text is the fragment. */
sparql_tidy_result *sparql_tidy_explain(const sparql_tidy_options *options, const char *query,
                                        size_t size, uint64_t budget,
                                        const sparql_tidy_cancellation *cancellation);
/* The text is the witness of a refutation, in TriG. */
sparql_tidy_result *sparql_tidy_compare(const sparql_tidy_options *options, const char *left,
                                        size_t left_size, const char *right, size_t right_size,
                                        uint64_t budget,
                                        const sparql_tidy_cancellation *cancellation);
/* The text is the query in a tidy layout; on a failure it is the query. */
sparql_tidy_result *sparql_tidy_format(const sparql_tidy_options *options, const char *query,
                                       size_t size, uint64_t budget,
                                       const sparql_tidy_cancellation *cancellation);
/* The findings say what leaves the query without answers on the documents, or how its rows come
 * about. The text is no-answers, has-answers or not-known. */
sparql_tidy_result *sparql_tidy_why(const sparql_tidy_options *options, const char *query,
                                    size_t size, const sparql_tidy_document *documents,
                                    size_t count, uint64_t budget,
                                    const sparql_tidy_cancellation *cancellation);

/* Counts a dataset, whole or piece by piece, in bounded memory. One thread may use it at a time. */
sparql_tidy_summarizer *sparql_tidy_summarizer_new(void);
void sparql_tidy_summarizer_free(sparql_tidy_summarizer *summarizer);
/* Documents of one name are pieces of one file: they share their labels of blank nodes. A document
 * that does not parse adds nothing. */
sparql_tidy_result *sparql_tidy_summarizer_add(sparql_tidy_summarizer *summarizer,
                                               const sparql_tidy_options *options,
                                               const sparql_tidy_document *document);
/* The text is the summary, as the option of that name takes it. The summarizer starts again. */
sparql_tidy_result *sparql_tidy_summarizer_finish(sparql_tidy_summarizer *summarizer);

/* Strings end with a zero, and live as long as their result. `size` may be null. */
sparql_tidy_status sparql_tidy_result_status(const sparql_tidy_result *result);
const char *sparql_tidy_result_text(const sparql_tidy_result *result, size_t *size);
/* Why it failed or stopped early, or how a verdict came about; else empty. */
const char *sparql_tidy_result_reason(const sparql_tidy_result *result);
/* Everything, as the reply of the batch protocol. */
const char *sparql_tidy_result_json(const sparql_tidy_result *result);
/* The findings of a check or of `why`, or the steps of an optimisation. */
size_t sparql_tidy_result_count(const sparql_tidy_result *result);
const char *sparql_tidy_result_rule(const sparql_tidy_result *result, size_t index);
/* A finding's message, or a step's proof. */
const char *sparql_tidy_result_message(const sparql_tidy_result *result, size_t index);
/* Of a finding: hint, info, warning or error. */
const char *sparql_tidy_result_severity(const sparql_tidy_result *result, size_t index);
/* Of a finding: its first byte, and the one after its last. */
size_t sparql_tidy_result_begin(const sparql_tidy_result *result, size_t index);
size_t sparql_tidy_result_end(const sparql_tidy_result *result, size_t index);
void sparql_tidy_result_free(sparql_tidy_result *result);

/* NOLINTEND(modernize-use-using,readability-identifier-naming,performance-enum-size) */
#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
