package dev.heddle.internal.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The text given for an option. Reading it as the wrong type names the valid values. */
record OptionText(Option option, String text) {
  private static final String NO_LIMIT = "none";
  private static final String AUTO = "auto";
  private static final int MOST_WORKERS = 1_024;

  static String printWorkers(int workers) {
    return workers == Settings.AUTO_WORKERS ? AUTO : String.valueOf(workers);
  }

  static String printLimit(long limit, long unlimited) {
    return limit == unlimited ? NO_LIMIT : String.valueOf(limit);
  }

  <E extends Enum<E>> E asOneOf(E[] constants) {
    StringJoiner names = new StringJoiner(", ");
    for (E constant : constants) {
      if (constant.name().equalsIgnoreCase(text)) {
        return constant;
      }
      names.add(constant.name());
    }
    throw refusal(names.toString());
  }

  /** Separated by spaces, commas or, since agent arguments cannot hold those, plus signs. */
  List<String> asWords() {
    return text.isEmpty() ? List.of() : List.of(text.split("[\\s,+]+", 0));
  }

  List<String> asClassPatterns() {
    List<String> patterns = asWords();
    for (String pattern : patterns) {
      if (!ClassPatterns.isValid(pattern)) {
        throw new OptionText(option, pattern).refusal(ClassPatterns.VALID);
      }
    }
    return patterns;
  }

  TestSelection asTests() {
    List<String> words = asWords();
    if (words.isEmpty() || words.contains("")) {
      throw refusal("all, annotated, or patterns such as com.acme.*Test and BankTest#transfer*");
    }
    return new TestSelection(words);
  }

  long asLong() {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw refusal("a whole number that fits a long");
    }
  }

  boolean asBoolean() {
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return Boolean.parseBoolean(text);
    }
    throw refusal("true, false");
  }

  int asCount(int least) {
    return (int) asNumber(least, Integer.MAX_VALUE, "");
  }

  long asLimit(long least, long unlimited) {
    return text.equalsIgnoreCase(NO_LIMIT)
        ? unlimited
        : asNumber(least, unlimited, ", or " + NO_LIMIT);
  }

  int asWorkers() {
    return text.equalsIgnoreCase(AUTO)
        ? Settings.AUTO_WORKERS
        : (int) asNumber(1, MOST_WORKERS, ", or " + AUTO);
  }

  Duration asDuration() {
    Duration duration = DurationText.parse(text);
    if (duration == null) {
      throw refusal(DurationText.VALID);
    }
    return duration;
  }

  /** Empty text is no path, so that a build can pass on a property that is usually blank. */
  @Nullable Path asPath() {
    try {
      return text.isEmpty() ? null : Path.of(text);
    } catch (InvalidPathException e) {
      throw refusal("the path of a file");
    }
  }

  private long asNumber(long least, long most, String alternative) {
    String valid = "a whole number from " + least + alternative;
    try {
      long number = Long.parseLong(text);
      if (number < least) {
        throw refusal(valid);
      }
      if (number > most) {
        throw refusal("a whole number from " + least + " to " + most + alternative);
      }
      return number;
    } catch (NumberFormatException e) {
      throw refusal(valid);
    }
  }

  private IllegalArgumentException refusal(String valid) {
    return new IllegalArgumentException(
        "Bad value \"" + text + "\" for Heddle option " + option.key() + ". Valid: " + valid + ".");
  }
}
