package dev.heddle.internal.linearizability.history;

import dev.heddle.internal.linearizability.scenario.Values;
import dev.heddle.internal.report.table.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a call gave, in a form that can be compared with what one gave in another execution.
 *
 * @param value a copy of what it returned, or the class of what it threw
 * @param fragile whether the copy still has an object of the user's, which may not outlast its
 *     execution
 */
public record Reply(@Nullable Object value, boolean thrown, boolean fragile) {
  public static Reply thrown(Throwable exception) {
    return new Reply(exception.getClass(), true, false);
  }

  public boolean matches(Reply other) {
    return thrown == other.thrown && Objects.equals(value, other.value);
  }

  /** As "1" or "throws NoSuchElementException". */
  public String text() {
    if (thrown && value instanceof Class<?> type) {
      return "throws " + type.getName().substring(type.getName().lastIndexOf('.') + 1);
    }
    return Text.fit(value instanceof String ? "\"" + value + "\"" : Values.text(value), 60);
  }

  /** As "returns 1" or "throws NoSuchElementException". */
  public String deed() {
    return thrown ? text() : "returns " + text();
  }
}
