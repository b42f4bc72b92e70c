package dev.heddle.internal.cache;

import dev.heddle.internal.logging.Log;

/** Saves the cache as the JVM ends, with the classes that were loaded after the last search. */
public final class LastSave extends Thread {
  private final ClassCache cache;

  private LastSave(ClassCache cache) {
    super(null, null, "heddle-cache", 0, false);
    this.cache = cache;
    setContextClassLoader(null);
  }

  public static void arrange(ClassCache cache) {
    try {
      Runtime.getRuntime().addShutdownHook(new LastSave(cache));
    } catch (IllegalStateException | SecurityException e) {
      Log.debug("The class cache will not be saved at the end: {}", e.toString());
    }
  }

  @Override
  public void run() {
    cache.save();
  }
}
