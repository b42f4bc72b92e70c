package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.util.concurrent.AtomicDouble;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.TimeoutMode;
import dev.heddle.internal.config.Settings;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.Explorer;
import dev.heddle.internal.report.Reports;
import dev.heddle.internal.schedule.TestId;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** What the table of a failure says of real programs. */
@SuppressWarnings({"NonAtomicVolatileUpdate", "JdkObsolete"})
class TracesIT {
  @Test
  void aCallIntoALibraryIsOneRowWithItsResult() {
    String report =
        fails(
                EXCEPTION,
                () -> {
                  Cache<String, String> cache = CacheBuilder.newBuilder().build();
                  start(() -> cache.put("key", "tea")).join();
                  check(cache.getIfPresent("key") == null);
                })
            .message();

    assertThat(report)
        .containsPattern("TracesIT.java:\\d+ +\\| \\S*Cache.getIfPresent returns \"tea\"")
        .doesNotContain("LocalCache.java");
  }

  @Test
  void everyTypeOfResultIsShown() {
    String report =
        fails(
                EXCEPTION,
                () -> {
                  List<Character> list = Collections.synchronizedList(new ArrayList<>());
                  StringBuffer text = new StringBuffer("ab");
                  AtomicDouble real = new AtomicDouble();
                  start(() -> real.set(1.5)).join();
                  list.add(text.charAt(1));
                  Heddle.observe(list.size() + real.get() + real.floatValue() + real.longValue());
                  list.clear();
                  check(false);
                })
            .message();

    assertThat(report)
        .contains("charAt returns 'b'", "add returns true", "size returns 1", "get returns 1.5")
        .contains("floatValue returns 1.5", "longValue returns 1")
        .containsPattern("(?m)\\.clear *(\\||$)");
  }

  @Test
  void aTimeoutThatFiresEarlyIsNamed() {
    String report =
        fails(
                EXCEPTION,
                options().withTimeouts(TimeoutMode.ANYTIME),
                () -> {
                  CountDownLatch done = new CountDownLatch(1);
                  start(done::countDown);
                  check(done.await(3, TimeUnit.SECONDS));
                })
            .message();

    assertThat(report).containsPattern("await done.*timed out after 3000 ms");
  }

  @Test
  void anInterruptNamesItsThread() {
    String report =
        fails(
                EXCEPTION,
                () -> {
                  Thread sleeper = start(() -> Thread.sleep(1_000));
                  sleeper.interrupt();
                  sleeper.join();
                })
            .message();

    assertThat(report).contains("interrupt Thread-0");
  }

  @Test
  void aMonitorHasOneNameInTheMessageAndTheTable() {
    String report =
        fails(
                DEADLOCK,
                () -> {
                  Object one = new Object();
                  Object other = new Object();
                  together(() -> lockBoth(one, other), () -> lockBoth(other, one));
                })
            .message();

    assertThat(report).contains("waits to lock Object#1", "| lock Object#1").doesNotContain(" #");
  }

  @Test
  void codeThatIsNotRewrittenSeesTheNameOfTheProgramsThread() {
    // A serializable reference keeps its target, so it gets the carrier.
    Supplier<Thread> current = (Supplier<Thread> & Serializable) Thread::currentThread;

    assertThat(outcomes(() -> start(() -> Heddle.observe(current.get().getName())).join()))
        .containsExactly("Thread-0");
  }

  @Test
  void switchesThatTheFailureDoesNotNeedAreDropped() {
    String report =
        fails(
                EXCEPTION,
                options().withStrategy(Strategy.SAMPLE),
                () -> {
                  Box box = new Box();
                  AtomicInteger noise = new AtomicInteger();
                  Scenario body =
                      () -> {
                        box.ordered++;
                        for (int i = 0; i < 30; i++) {
                          noise.incrementAndGet();
                        }
                      };
                  together(body, body);
                  check(box.ordered == 2);
                })
            .message();

    List<Integer> lanes =
        report
            .lines()
            .filter(row -> row.contains("update"))
            .map(row -> row.indexOf("update"))
            .toList();
    assertThat(lanes).hasSize(60);
    assertThat(lanes.subList(0, 30)).containsOnly(lanes.get(0));
  }

  @Test
  void racesInsideALibraryShareALineUnlessAskedFor() {
    Scenario program =
        () -> {
          Multiset<String> words = HashMultiset.create(List.of("tea"));
          together(() -> words.add("tea"), () -> words.add("tea"));
        };
    assertThat(warnings("false", program))
        .containsPattern("\\d+ data races inside guava, as on \\S+ from TracesIT.java:\\d+")
        .doesNotContain("Data race on");
    assertThat(warnings("true", program))
        .contains("Data race on Count.value")
        .doesNotContain("inside guava");
  }

  /** What a test prints under its verdict. */
  private static String warnings(String libraryRaces, Scenario program) {
    Settings settings = SettingsText.apply(Settings.DEFAULTS, Map.of("libraryRaces", libraryRaces));
    TestId test = new TestId(TracesIT.class.getName(), "warnings");
    return Reports.warnings(Explorer.run(new Request(settings, test, program::run, false)));
  }

  private static void lockBoth(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        Heddle.observe("both");
      }
    }
  }
}
