package dev.heddle.internal.config;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Durations as users write them: {@code 500ms}, {@code 30s}, {@code 2m}. */
public final class DurationText {
  static final String VALID =
      "a positive whole number and a unit (ns, us, ms, s, m, h, d), such as 30s, or none";

  /** The longest duration that a {@code long} of nanoseconds holds, 292 years. */
  private static final Duration UNLIMITED = Duration.ofNanos(Long.MAX_VALUE);

  private static final String[] SUFFIXES = {"d", "h", "m", "s", "ms", "us", "ns"};
  private static final TimeUnit[] UNITS = {
    TimeUnit.DAYS,
    TimeUnit.HOURS,
    TimeUnit.MINUTES,
    TimeUnit.SECONDS,
    TimeUnit.MILLISECONDS,
    TimeUnit.MICROSECONDS,
    TimeUnit.NANOSECONDS
  };

  private DurationText() {}

  /** Prints in the largest unit that loses nothing. */
  public static String print(Duration duration) {
    long nanos = TimeUnit.NANOSECONDS.convert(duration);
    if (nanos == Long.MAX_VALUE) {
      return "none";
    }
    int unit = 0;
    while (nanos % UNITS[unit].toNanos(1) != 0) {
      unit++;
    }
    return nanos / UNITS[unit].toNanos(1) + SUFFIXES[unit];
  }

  /** Returns null unless the text is {@link #VALID}. */
  static @Nullable Duration parse(String text) {
    if (text.equalsIgnoreCase("none")) {
      return UNLIMITED;
    }
    int digits = 0;
    while (digits < text.length() && Character.isDigit(text.charAt(digits))) {
      digits++;
    }
    String suffix = text.substring(digits).strip();
    for (int unit = 0; unit < UNITS.length; unit++) {
      if (SUFFIXES[unit].equals(suffix)) {
        return positive(text.substring(0, digits), UNITS[unit]);
      }
    }
    return null;
  }

  private static @Nullable Duration positive(String digits, TimeUnit unit) {
    try {
      long amount = Long.parseLong(digits);
      return amount > 0 ? Duration.ofNanos(unit.toNanos(amount)) : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
