package dev.heddle.internal.html;

import dev.heddle.internal.compare.Comparison;
import dev.heddle.internal.report.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Collects the tests of this JVM, and writes them as one HTML and one JSON file under {@code
 * target/heddle}: when asked, and at exit if there is more by then. Call it between explorations.
 */
public final class RunReport {
  private static final List<Entry> entries = new ArrayList<>();

  private static @Nullable ReportFiles files;
  private static int written;

  private RunReport() {}

  public static void add(String testName, Result result) {
    add(testName, new Comparison(List.of(result)));
  }

  public static void add(String testName, Comparison comparison) {
    add(new Entry(testName, comparison, ""));
  }

  public static void addNotExplored(String testName, String reason) {
    add(new Entry(testName, null, reason));
  }

  /**
   * Writes the tests so far, over this JVM's earlier files. A report that cannot be written fails
   * no test: it gets a line on the standard error stream.
   *
   * @return the HTML file, unless there is no test or it could not be written
   */
  public static synchronized Optional<Path> write() {
    if (files == null) {
      return Optional.empty();
    }
    try {
      if (written < entries.size()) {
        files.write(entries);
        written = entries.size();
      }
      return Optional.of(files.html());
    } catch (IOException | RuntimeException e) {
      System.err.println("Heddle could not write " + files.html() + ": " + e);
      return Optional.empty();
    }
  }

  private static synchronized void add(Entry entry) {
    entries.add(entry);
    if (files == null) {
      files = ReportFiles.ofThisJvm(Path.of("target", "heddle"));
      Runtime.getRuntime().addShutdownHook(new Thread(RunReport::write, "heddle-report"));
    }
  }
}
