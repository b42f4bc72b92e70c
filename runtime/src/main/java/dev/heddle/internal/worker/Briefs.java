package dev.heddle.internal.worker;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.Venue;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes the briefs for one test. It takes what it needs while nothing is being explored. */
public final class Briefs {
  private static long lastId;

  public final TestId test;

  private final String subject;
  private final Venue venue;
  private final Settings settings;
  private final Map<String, String> properties = new TreeMap<>();
  private final String threadName = Thread.currentThread().getName();

  public Briefs(TestId test, String subject, Venue venue, Settings settings) {
    this.test = test;
    this.subject = subject;
    this.venue = venue;
    this.settings = settings;
    for (String name : System.getProperties().stringPropertyNames()) {
      properties.put(name, System.getProperty(name, ""));
    }
  }

  /** A number that no other brief or order has. */
  public static synchronized long nextId() {
    return ++lastId;
  }

  /**
   * Whether a worker could come to the test by running something. A stack names only the class that
   * declares a method, and a subclass may have made it another test.
   */
  public static boolean isReachable(TestId test, Predicate<String> hasSubclass) {
    return test.kind() != TestId.Kind.CALL
        || (test.launch() != null && !hasSubclass.test(test.launcher().className()));
  }

  /** Asks for a share in a search, and returns the brief's number. */
  public long share(Link link, Message.Plan plan) {
    return send(link, plan, List.of());
  }

  /** Asks for a whole exploration, likewise. */
  public long delegate(Link link, List<Settings.Model> models) {
    return send(link, null, models);
  }

  private long send(Link link, Message.@Nullable Plan plan, List<Settings.Model> models) {
    long id = nextId();
    link.send(
        new Message.Brief(
            id,
            test,
            subject,
            venue,
            settings,
            properties,
            threadName,
            link.newAnswers(test),
            plan,
            models));
    return id;
  }
}
