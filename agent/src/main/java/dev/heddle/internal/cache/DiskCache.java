package dev.heddle.internal.cache;

import dev.heddle.internal.logging.Log;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import org.jspecify.annotations.Nullable;

/** Opens the cache and decides when to save it. Whatever goes wrong with it costs only time. */
public final class DiskCache {
  final @Nullable Store store = Store.open();

  private final Instrumentation instrumentation;
  private @Nullable OwnClasses own;
  private int worthSaving = 1;

  /** To be made before anything is rewritten. */
  public DiskCache(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Only for the start of a JVM, when nothing else runs Heddle's code. */
  public void defineOwnClasses() {
    if (store != null) {
      own = new OwnClasses(store);
      own.define(instrumentation.getAllLoadedClasses());
    }
  }

  /** Saves as the JVM ends too, for the classes that are loaded after the last search. */
  public void saveAtExit() {
    if (store == null) {
      return;
    }
    Thread saver =
        new Thread(null, null, "heddle-cache", 0, false) {
          @Override
          public void run() {
            save(1);
          }
        };
    try {
      saver.setContextClassLoader(null);
      Runtime.getRuntime().addShutdownHook(saver);
    } catch (IllegalStateException | SecurityException e) {
      Log.debug("The class cache will not be saved at the end: {}", e.toString());
    }
  }

  /** Each time takes more news than the last, so that a long suite does not keep writing. */
  public void saveIfWorthIt() {
    save(worthSaving);
  }

  private synchronized void save(int leastNews) {
    if (store == null || store.unsaved() < leastNews) {
      return;
    }
    worthSaving *= 4;
    try {
      if (!store.isWritable()) {
        return;
      } else if (own != null) {
        own.note(instrumentation.getAllLoadedClasses());
      }
      store.save();
    } catch (IOException | URISyntaxException | RuntimeException e) {
      Log.debug("The class cache cannot be saved: {}", e.toString());
    }
  }
}
