package dev.heddle.internal.suite;

import java.util.Locale;
import java.util.TimeZone;

/**
 * The default locales and time zone. Rolling the heap back misses them, and an execution that is
 * cut short never reaches the tear-down that would have put them back.
 */
final class JvmDefaults {
  private final Locale general = Locale.getDefault();
  private final Locale display = Locale.getDefault(Locale.Category.DISPLAY);
  private final Locale format = Locale.getDefault(Locale.Category.FORMAT);
  private final TimeZone zone = TimeZone.getDefault();

  void restore() {
    Locale.setDefault(general);
    Locale.setDefault(Locale.Category.DISPLAY, display);
    Locale.setDefault(Locale.Category.FORMAT, format);
    TimeZone.setDefault(zone);
  }
}
