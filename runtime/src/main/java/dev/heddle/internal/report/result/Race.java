package dev.heddle.internal.report.result;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Two unordered accesses to one location, each described with its thread and stack.
 *
 * @param name what the source calls the location, if that is something else
 * @param library the library whose code made both accesses, or empty
 * @param calledAt a line of own code that led there, or empty
 */
public record Race(
    String location,
    String first,
    String second,
    @Nullable Path schedule,
    String name,
    String library,
    String calledAt) {
  public Race(String location, String first, String second) {
    this(location, first, second, null, "", "", "");
  }

  public Race savedIn(Path file) {
    return new Race(location, first, second, file, name, library, calledAt);
  }
}
