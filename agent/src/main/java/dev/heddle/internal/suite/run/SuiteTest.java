package dev.heddle.internal.suite.run;

import org.jspecify.annotations.Nullable;

/** One test as its framework runs it, with set-up and tear-down. */
public interface SuiteTest {
  /** Runs it on what the framework has made ready. This is called at most once. */
  void runPrepared() throws Throwable;

  /** Runs it on an instance and a context of its own. */
  void runAfresh() throws Throwable;

  /** How the framework describes this invocation, in words that are the same in every JVM. */
  default String subject() {
    return "";
  }

  /** Whether making it ready has started threads, which no exploration can then control. */
  default boolean preparedWithThreads() {
    return false;
  }

  /** Why its framework's way of running it rules exploring out; null if it does not. */
  default @Nullable String obstacle() {
    return null;
  }
}
