package dev.heddle.internal.schedule.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One schedule that uses every key, as text and as a value. */
final class Fixtures {
  static final TestId TEST =
      new TestId("com.acme.CaféTest", "ordersAreKept", TestId.Kind.MAIN, List.of("two teas"));

  static final List<Step> STEPS =
      List.of(
          new Step("0", Step.BEGIN, "", 0, "", 0, "", "", 0, false, Caption.NONE),
          new Step(
              "0.2",
              Step.BUFFER,
              "Café.order",
              1,
              "\"thé\"",
              1,
              "Café.java:12",
              "",
              0,
              false,
              Caption.NONE),
          new Step("", Step.IDLE, "", 0, "10 ms", 0, "", "", 0, false, Caption.NONE),
          new Step(
              "0.10",
              "read",
              "HashMap.size",
              2,
              "0",
              0,
              "Café.java:20",
              "HashMap.get",
              2,
              true,
              Caption.NONE));

  private Fixtures() {}

  /** People keep such files, so this one must never be edited to make a test pass. */
  static String formatOne() {
    return text("format-1.json");
  }

  /** Nor must this one. */
  static String formatTwo() {
    return text("format-2.json");
  }

  /** Nor this one. */
  static String formatThree() {
    return text("format-3.json");
  }

  /** With every key that format 3 added. */
  static Schedule named() {
    Caption call = new Caption("", "", "", "", "true", "", "", List.of());
    List<Step> hidden =
        List.of(
            STEPS.get(3),
            new Step(
                "0.10", Caption.CALL, "", 0, "", 0, "Café.java:21", "HashSet.add", 0, false, call));
    Caption caption = new Caption("Menu.serve", "", "menu", "Café.till", "", "", "", hidden);
    return schedule(
        TEST,
        List.of(
            new Step("0.10", "lock", "Object", 1, "", 0, "Menu.java:7", "", 0, false, caption)));
  }

  /** With every key that format 2 added. */
  static Schedule captioned() {
    Launch launch = new Launch("com.acme.Café", "main", TestId.Kind.MAIN, 3, false);
    Caption caption =
        new Caption(
            "Menu.take", "Café.java:20", "", "", "null", "5 ms", "overtakes step 1", List.of());
    return schedule(
        new TestId("com.acme.Café", "order", TestId.Kind.CALL, List.of("two teas"), launch),
        List.of(
            STEPS.get(0),
            new Step("0.2", "park", "Thread", 0, "", 0, "Menu.java:7", "", 0, false, caption)));
  }

  private static String text(String name) {
    try (InputStream in = Fixtures.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Schedule schedule() {
    return schedule(TEST, STEPS);
  }

  static Schedule schedule(TestId test, List<Step> steps) {
    Map<String, String> threads = new LinkedHashMap<>();
    threads.put("0", "main");
    threads.put("0.2", "waiter");
    threads.put("0.10", "cook");
    return new Schedule(
        test,
        17,
        Map.of("memoryModel", "TSO", "bufferBound", "2"),
        List.of("com.acme.Café.order"),
        threads,
        steps,
        "EXCEPTION",
        "java.lang.AssertionError: expected \"thé\"\nbut was null",
        List.of("/café/classes", "/lib/menu.jar"));
  }
}
