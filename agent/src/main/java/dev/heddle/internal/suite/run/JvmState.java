package dev.heddle.internal.suite.run;

import dev.heddle.internal.logging.Log;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * The default locales, the time zone, the security manager and JMX beans. Rolling the heap back
 * misses them, and an execution that is cut short never reaches the tear-down that would have put
 * them back.
 */
@SuppressWarnings("removal")
final class JvmState {
  private static final boolean HAS_JMX =
      ModuleLayer.boot().findModule("java.management").isPresent();

  private final Locale general = Locale.getDefault();
  private final Locale display = Locale.getDefault(Locale.Category.DISPLAY);
  private final Locale format = Locale.getDefault(Locale.Category.FORMAT);
  private final TimeZone zone = TimeZone.getDefault();
  private final @Nullable SecurityManager security = System.getSecurityManager();
  private final @Nullable ManagedBeans beans = HAS_JMX ? new ManagedBeans() : null;

  void restore() {
    restoreSecurity();
    if (beans != null) {
      beans.unregisterNewOnes();
    }
    Locale.setDefault(general);
    Locale.setDefault(Locale.Category.DISPLAY, display);
    Locale.setDefault(Locale.Category.FORMAT, format);
    TimeZone.setDefault(zone);
  }

  /** Newer JDKs have no manager, and refuse even to set none. */
  @SuppressWarnings("ReferenceEquality")
  private void restoreSecurity() {
    try {
      if (System.getSecurityManager() != security) {
        System.setSecurityManager(security);
      }
    } catch (SecurityException e) {
      Log.debug("The test's security manager refuses to be removed.");
    }
  }
}
