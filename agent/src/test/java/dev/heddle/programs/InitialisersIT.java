package dev.heddle.programs;

import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** A class is initialised once in a JVM, so each test has its own. */
class InitialisersIT {
  private static final Map<String, String> REGISTRY = new HashMap<>();
  private static final Object LOCK = new Object();
  private static final AtomicInteger IDS = new AtomicInteger();
  private static boolean announced;
  private static String setting = "default";
  private static List<String> source = List.of();

  private static final class Early {
    static final String SEEN = setting + REGISTRY.get("key");
  }

  private static final class Racing {
    static final String SEEN = System.getProperty("racing");

    static {
      System.out.print("");
      IDS.incrementAndGet();
    }
  }

  private static final class Registering {
    static final Object OLD = REGISTRY.put("plugin", "there");
  }

  private static final class Keeping {
    static final List<String> KEPT = source;
  }

  private static final class Announcing {
    static {
      announced = true;
    }

    static void use() {}
  }

  private static final class Locking {
    static {
      underLock(() -> {});
    }

    static void use() {}
  }

  private static final class Ping {
    static final int VALUE = Pong.value() + 1;

    static int value() {
      return VALUE;
    }
  }

  private static final class Pong {
    static final int VALUE = Ping.value() + 1;

    static int value() {
      return VALUE;
    }
  }

  @SuppressWarnings("ClassInitializationDeadlock")
  private interface Shape {
    Shape UNIT = new Square();

    default int sides() {
      return 4;
    }
  }

  private static class Square implements Shape {}

  @Test
  void oneSeesWhatTheTestWroteBeforeItsThreads() {
    assertThat(
            outcomes(
                () -> {
                  setting = "test ";
                  REGISTRY.put("key", "value");
                  together(() -> Heddle.observe(Early.SEEN), () -> Heddle.observe(Early.SEEN));
                  setting = "tidied";
                }))
        .containsExactly("test value");
  }

  @Test
  void oneThatRacesWithAWriteGivesNoProof() {
    assertThat(
            incomplete(
                () ->
                    together(
                        () -> Heddle.observe(Racing.SEEN),
                        () -> System.setProperty("racing", "late"))))
        .contains("InitialisersIT$Racing", "only one order");
  }

  @Test
  void whatOneAddsToTheTestsChangesIsKeptAndTheyAreNot() {
    Exploration result =
        verified(
            () -> {
              check(REGISTRY.put("test", "once") == null);
              check(Registering.OLD == null && REGISTRY.containsKey("plugin"));
            });
    assertThat(result.assumptions()).singleElement().asString().contains("Registering");
  }

  @Test
  void oneThatKeepsAnObjectOfTheTestsIsNotItsFailure() {
    assertThat(
            incomplete(
                () -> {
                  source = new ArrayList<>();
                  Keeping.KEPT.add("one");
                  Box box = new Box();
                  together(() -> box.ordered = 1, () -> box.ordered = 2);
                  check(source.size() == 1);
                }))
        .contains("InitialisersIT$Keeping", "ArrayList");
  }

  @Test
  void aCycleIsNamedIfThreadsCanEnterItAtBothEnds() {
    Scenario ends = () -> together(Ping::value, Pong::value);
    assertThat(incomplete(ends)).contains("InitialisersIT$Ping", "InitialisersIT$Pong");
    assertThat(incomplete(ends)).as("once they are initialised").contains("deadlock");
    verified(() -> together(Ping::value, Ping::value));
    verified(
        () -> {
          Ping.value();
          ends.run();
        });
  }

  @Test
  void aClassWaitsForAnInterfaceWithDefaultMethods() {
    assertThat(incomplete(() -> together(Square::new, () -> Shape.UNIT.sides())))
        .contains("InitialisersIT$Shape", "InitialisersIT$Square");
  }

  @Test
  void whatOneSetsIsNotBlamedOnATestThatLooksBeforeIt() {
    assertThat(
            incomplete(
                () -> {
                  check(!announced);
                  Announcing.use();
                }))
        .contains("InitialisersIT$Announcing", "sets a variable");
  }

  @Test
  void oneThatNeedsAMonitorCanDeadlockWithItsHolder() {
    assertThat(incomplete(() -> together(Locking::use, () -> underLock(Locking::use))))
        .contains("InitialisersIT$Locking", "monitor");
  }

  private static void underLock(Runnable body) {
    synchronized (LOCK) {
      body.run();
    }
  }
}
