package example;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.query.ResultSet;
import org.apache.jena.rdf.model.Model;
import org.apache.jena.riot.RDFDataMgr;
import org.eclipse.rdf4j.query.TupleQueryResult;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sail.SailRepository;
import org.eclipse.rdf4j.rio.RDFFormat;
import org.eclipse.rdf4j.sail.memory.MemoryStore;

/** Optimises a SELECT before Jena and RDF4J run it, and shows that the results are equal. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length != 2) {
      throw new IllegalArgumentException("usage: DATA.ttl QUERY.rq");
    }
    Path data = Path.of(arguments[0]);
    String query = Files.readString(Path.of(arguments[1]));

    Model model = RDFDataMgr.loadModel(data.toUri().toString());
    runBoth("jena", query, text -> onJena(model, text));

    var repository = new SailRepository(new MemoryStore());
    try (RepositoryConnection connection = repository.getConnection()) {
      connection.add(data.toFile(), RDFFormat.TURTLE);
      runBoth("rdf4j", query, text -> onRdf4j(connection, text));
    } finally {
      repository.shutDown();
    }
  }

  /** A real program would keep its Optimizer, and run only the optimised query. */
  private static void runBoth(String engine, String query, Function<String, List<String>> run) {
    try (var optimizer = new Optimizer(Map.of("engine", engine))) {
      String faster = optimizer.optimize(query);
      List<String> before = run.apply(query).stream().sorted().toList();
      List<String> after = run.apply(faster).stream().sorted().toList();
      if (!before.equals(after)) {
        throw new IllegalStateException(engine + ": different results");
      }
      String outcome = faster.equals(query) ? "unchanged" : "rewritten";
      System.out.printf("%s: %s, %d rows, equal results%n", engine, outcome, after.size());
    }
  }

  private static List<String> onJena(Model model, String query) {
    List<String> rows = new ArrayList<>();
    try (QueryExecution execution = QueryExecution.model(model).query(query).build()) {
      ResultSet results = execution.execSelect();
      List<String> columns = results.getResultVars();
      results.forEachRemaining(row -> rows.add(columns.stream().map(row::get).toList().toString()));
    }
    return rows;
  }

  private static List<String> onRdf4j(RepositoryConnection connection, String query) {
    try (TupleQueryResult results = connection.prepareTupleQuery(query).evaluate()) {
      List<String> columns = results.getBindingNames();
      return results.stream()
          .map(row -> columns.stream().map(row::getValue).toList().toString())
          .toList();
    }
  }
}
