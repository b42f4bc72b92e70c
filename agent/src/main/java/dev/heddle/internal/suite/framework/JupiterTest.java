package dev.heddle.internal.suite.framework;

import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.suite.Suite;
import dev.heddle.internal.suite.TestPlace;
import dev.heddle.internal.suite.run.SuiteTest;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A test that Jupiter runs, once for each execution, with its instance and its extensions. */
final class JupiterTest implements SuiteTest {
  private final Object node;
  private final Object parentContext;
  private final Object context;
  private final boolean startedThreads;
  private final boolean dynamic;
  private final TestPlace place;
  private final String subject;
  private @Nullable Object dynamicTests;
  private boolean superseded;

  /** Prepares the test as the platform would. Conditions and watchers see this context. */
  JupiterTest(Object node, Object parentContext) throws Throwable {
    this.node = node;
    this.parentContext = parentContext;
    int threads = Thread.activeCount();
    context = Reflect.get(node, "prepare", parentContext);
    startedThreads = Thread.activeCount() > threads;
    dynamic = !Reflect.has(node, "getTestMethod");
    place = JupiterPlaces.of(node);
    // A display name has the arguments, whose addresses differ from JVM to JVM.
    subject =
        place.invocation().isEmpty()
            ? ""
            : Reflect.get(node, "getDisplayName")
                .toString()
                .replaceAll("@\\p{XDigit}+|\\$\\$Lambda[^ ,]*", "");
  }

  Object context() {
    return context;
  }

  TestPlace place() {
    return place;
  }

  /** The options among JUnit's configuration parameters, by name. */
  Map<String, String> parameters() throws Throwable {
    Object extensionContext = Reflect.get(context, "getExtensionContext");
    Map<String, String> byName = new HashMap<>();
    for (Option option : Option.values()) {
      String key = SettingsText.PREFIX + option.key();
      ((Optional<?>) Reflect.get(extensionContext, "getConfigurationParameter", key))
          .ifPresent(value -> byName.put(option.key(), value.toString()));
    }
    return byName;
  }

  Object execute(Object dynamicTestExecutor) throws Throwable {
    dynamicTests = dynamicTestExecutor;
    Suite.run(place, parameters(), this);
    return context;
  }

  /** Cleaning up rethrows what a run on this context threw, which no longer counts after others. */
  @Nullable Object cleanUp() throws Throwable {
    try {
      return Reflect.call(node, "cleanUp", context);
    } catch (Throwable thrown) {
      if (!superseded) {
        throw thrown;
      }
      return null;
    }
  }

  @Override
  public void runPrepared() throws Throwable {
    superseded = false;
    run(context);
  }

  @Override
  public void runAfresh() throws Throwable {
    superseded = true;
    Object fresh = Reflect.get(node, "prepare", parentContext);
    try {
      run(fresh);
    } finally {
      Reflect.call(node, "cleanUp", fresh);
    }
  }

  @Override
  public String subject() {
    return subject;
  }

  @Override
  public boolean preparedWithThreads() {
    return startedThreads;
  }

  private void run(Object on) throws Throwable {
    rethrow(on);
    Reflect.call(node, "execute", on, Objects.requireNonNull(dynamicTests));
    rethrow(on);
  }

  /** A dynamic test throws for itself, and its context's collector is its factory's. */
  private void rethrow(Object from) throws Throwable {
    if (!dynamic) {
      Reflect.call(Reflect.get(from, "getThrowableCollector"), "assertEmpty");
    }
  }
}
