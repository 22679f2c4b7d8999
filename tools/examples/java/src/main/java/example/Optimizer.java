package example;

import com.sun.jna.IntegerType;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** The optimiser for one engine, over the C library. Many threads may use it until it is closed. */
public final class Optimizer implements AutoCloseable {
  /** The part of sparql_tidy.h that is used here. */
  private interface Tidy extends Library {
    Pointer sparql_tidy_options_new();

    String sparql_tidy_options_set(Pointer options, String key, String value);

    void sparql_tidy_options_free(Pointer options);

    Pointer sparql_tidy_optimize(
        Pointer options, byte[] query, Size size, long budget, Pointer cancellation);

    String sparql_tidy_result_text(Pointer result, Pointer size);

    void sparql_tidy_result_free(Pointer result);
  }

  /** C's size_t. */
  public static final class Size extends IntegerType {
    private static final long serialVersionUID = 1;

    public Size() {
      this(0);
    }

    Size(long value) {
      super(Native.SIZE_T_SIZE, value, true);
    }
  }

  private static final Tidy TIDY =
      Native.load("sparql-tidy", Tidy.class, Map.of(Library.OPTION_STRING_ENCODING, "UTF-8"));
  private static final long DEFAULT_BUDGET = 0;

  private final Pointer options = TIDY.sparql_tidy_options_new();

  /** The keys are those of the header, such as "engine" and "summary". */
  public Optimizer(Map<String, String> settings) {
    for (var setting : settings.entrySet()) {
      String problem = TIDY.sparql_tidy_options_set(options, setting.getKey(), setting.getValue());
      if (problem != null) {
        close();
        throw new IllegalArgumentException(problem);
      }
    }
  }

  /** A query with the same answers; on any trouble, the query itself. */
  public String optimize(String query) {
    // A zero would cut the result short, and half a surrogate pair has no UTF-8.
    if (query.indexOf('\0') >= 0 || !StandardCharsets.UTF_8.newEncoder().canEncode(query)) {
      return query;
    }
    byte[] text = query.getBytes(StandardCharsets.UTF_8);
    Pointer result =
        TIDY.sparql_tidy_optimize(options, text, new Size(text.length), DEFAULT_BUDGET, null);
    if (result == null) {
      return query;
    }
    try {
      return TIDY.sparql_tidy_result_text(result, null);
    } finally {
      TIDY.sparql_tidy_result_free(result);
    }
  }

  @Override
  public void close() {
    TIDY.sparql_tidy_options_free(options);
  }
}
