package dev.heddle.internal.agent;

import dev.heddle.internal.cache.DiskCache;
import dev.heddle.internal.config.Option;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.logging.Log;
import dev.heddle.internal.suite.Suite;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jspecify.annotations.Nullable;

/** The ways in: {@code -javaagent}, or attaching to the running JVM when first needed. */
public final class Agent {
  private static @Nullable Instrumenter installed;

  private Agent() {}

  /** The arguments are options, as "name=value,name=value". System properties take precedence. */
  public static void premain(@Nullable String arguments, Instrumentation instrumentation) {
    start(arguments, instrumentation, true);
  }

  public static void agentmain(@Nullable String arguments, Instrumentation instrumentation) {
    start(arguments, instrumentation, false);
  }

  private static void start(
      @Nullable String arguments, Instrumentation instrumentation, boolean beforeMain) {
    for (Map.Entry<String, String> option :
        SettingsText.parseAgentArguments(arguments).entrySet()) {
      System.getProperties().putIfAbsent(SettingsText.PREFIX + option.getKey(), option.getValue());
    }
    install(instrumentation, beforeMain);
    Suite.exploreUnannotatedTests();
  }

  /** Called by the runtime, by name. */
  public static synchronized Instrumenter attach() {
    if (installed != null) {
      return installed;
    }
    Instrumentation instrumentation;
    try {
      instrumentation = ByteBuddyAgent.install();
    } catch (IllegalStateException e) {
      throw new IllegalStateException(
          "Heddle could not attach itself to this JVM. Start it with -javaagent:heddle-agent.jar.",
          e);
    }
    return install(instrumentation, false);
  }

  private static synchronized Instrumenter install(
      Instrumentation instrumentation, boolean beforeMain) {
    if (installed == null) {
      // This has to come before any class that uses the JDK's Unsafe is initialised.
      instrumentation.redefineModule(
          Object.class.getModule(),
          Set.of(),
          Map.of("jdk.internal.misc", Set.of(Agent.class.getModule())),
          Map.of(),
          Set.of(),
          Map.of());
      setLogLevel();
      long start = System.nanoTime();
      DiskCache disk = new DiskCache(instrumentation);
      if (beforeMain) {
        disk.defineOwnClasses();
      }
      try {
        installed = new Installation(instrumentation, disk);
        Log.debug("Installed in {} ms", (System.nanoTime() - start) / 1_000_000);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("Heddle does not work on this JVM: " + e, e);
      }
    }
    return installed;
  }

  private static void setLogLevel() {
    String level = System.getProperty(SettingsText.PREFIX + Option.LOG.key());
    if (level != null) {
      Log.setLevel(SettingsText.apply(Settings.DEFAULTS, Map.of(Option.LOG.key(), level)).log());
    }
  }
}
