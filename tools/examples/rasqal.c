/* Optimises a query before Rasqal runs it, and shows that the results are equal.
 *
 *   cc rasqal.c $(pkg-config --cflags --libs sparql-tidy rasqal) && ./a.out DATA.ttl QUERY */
#include <rasqal.h>
#include <sparql_tidy.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The results as CSV, to be freed with rasqal_free_memory; null if the query fails. */
static char *run(rasqal_world *world, const char *data, const char *text) {
  raptor_world *raptor = rasqal_world_get_raptor(world);
  raptor_uri *source =
      raptor_new_uri_from_uri_or_file_string(raptor, NULL, (const unsigned char *)data);
  rasqal_query *query = rasqal_new_query(world, "sparql11-query", NULL);
  rasqal_query_set_feature(query, RASQAL_FEATURE_NO_NET, 1);
  int failed =
      rasqal_query_prepare(query, (const unsigned char *)text, source) ||
      rasqal_query_add_data_graph(
          query, rasqal_new_data_graph_from_uri(world, source, NULL, RASQAL_DATA_GRAPH_BACKGROUND,
                                                NULL, "turtle", NULL));
  rasqal_query_results *results = failed ? NULL : rasqal_query_execute(query);
  void *table = NULL;
  if (results) {
    raptor_iostream *out = raptor_new_iostream_to_string(raptor, &table, NULL, rasqal_alloc_memory);
    rasqal_query_results_write(out, results, "csv", NULL, NULL, source);
    raptor_free_iostream(out);
    rasqal_free_query_results(results);
  }
  rasqal_free_query(query);
  raptor_free_uri(source);
  return table;
}

int main(int count, char **words) {
  if (count != 3) {
    fputs("usage: rasqal DATA.ttl QUERY\n", stderr);
    return 2;
  }
  const char *query = words[2];
  sparql_tidy_result *result = sparql_tidy_optimize(NULL, query, strlen(query), 0, NULL);
  const char *faster = result ? sparql_tidy_result_text(result, NULL) : query;
  for (size_t step = 0; step < sparql_tidy_result_count(result); ++step)
    printf("applied %s\n", sparql_tidy_result_rule(result, step));

  rasqal_world *world = rasqal_new_world();
  rasqal_world_open(world);
  char *before = run(world, words[1], query);
  char *after = run(world, words[1], faster);
  int equal = before && after && strcmp(before, after) == 0;
  printf("%s%s results\n", after ? after : "", equal ? "equal" : "different");
  rasqal_free_memory(before);
  rasqal_free_memory(after);
  rasqal_free_world(world);
  sparql_tidy_result_free(result);
  return !equal;
}
