package dev.heddle.internal.schedule.file;

import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The grammar of format 2, which only adds keys to format 1. Unknown keys are refused, since a
 * misspelt one would read as empty.
 */
final class ScheduleParser {
  private final JsonCursor json;

  ScheduleParser(JsonCursor json) {
    this.json = json;
  }

  Schedule schedule() throws IOException {
    Pair test = null;
    TestId.Kind kind = TestId.Kind.JUNIT;
    Launch launch = null;
    List<String> arguments = List.of();
    List<String> classPath = List.of();
    Integer jdk = null;
    Map<String, String> options = null;
    Pair failure = null;
    List<String> watched = null;
    Map<String, String> threads = null;
    List<Step> steps = null;
    json.startDocument();
    while (json.nextKey()) {
      switch (json.key()) {
        case "format" -> FormatVersion.check(json.number());
        case "test" -> test = pair("class", "method");
        case "startedBy" -> kind = kind();
        case "launch" -> launch = launch();
        case "arguments" -> arguments = list(json::text);
        case "classPath" -> classPath = list(json::text);
        case "jdk" -> jdk = json.number();
        case "options" -> options = texts();
        case "failure" -> failure = pair("kind", "message");
        case "watched" -> watched = list(json::text);
        case "threads" -> threads = threads();
        case "steps" -> steps = StepParser.steps(json);
        default -> throw json.unknownKey();
      }
    }
    test = json.required("test", test);
    failure = json.required("failure", failure);
    Schedule schedule =
        new Schedule(
            new TestId(test.first(), test.second(), kind, arguments, launch),
            json.required("jdk", jdk),
            json.required("options", options),
            json.required("watched", watched),
            json.required("threads", threads),
            json.required("steps", steps),
            failure.first(),
            failure.second(),
            classPath);
    json.endDocument();
    return schedule;
  }

  private Launch launch() throws IOException {
    String className = null;
    String method = null;
    TestId.Kind kind = null;
    Integer call = null;
    boolean assertions = true;
    json.expectObject();
    while (json.nextKey()) {
      switch (json.key()) {
        case "class" -> className = json.text();
        case "method" -> method = json.text();
        case "startedBy" -> kind = kind();
        case "call" -> call = json.number();
        case "assertions" -> assertions = json.truth();
        default -> throw json.unknownKey();
      }
    }
    return new Launch(
        json.required("class", className),
        json.required("method", method),
        json.required("startedBy", kind),
        json.required("call", call),
        assertions);
  }

  private TestId.Kind kind() throws IOException {
    for (TestId.Kind kind : TestId.Kind.values()) {
      if (kind.name().equals(json.text())) {
        return kind;
      }
    }
    throw json.fault("must be one of " + List.of(TestId.Kind.values()));
  }

  private Map<String, String> threads() throws IOException {
    Map<String, String> names = new LinkedHashMap<>();
    for (Pair thread : list(() -> pair("thread", "name"))) {
      if (names.put(thread.first(), thread.second()) != null) {
        throw json.fault("lists the thread " + thread.first() + " twice");
      }
    }
    return Collections.unmodifiableMap(names);
  }

  private Pair pair(String firstKey, String secondKey) throws IOException {
    Map<String, String> texts = texts();
    Pair pair =
        new Pair(
            json.required(firstKey, texts.get(firstKey)),
            json.required(secondKey, texts.get(secondKey)));
    if (texts.size() > 2) {
      throw json.fault("must have only the keys \"" + firstKey + "\" and \"" + secondKey + "\"");
    }
    return pair;
  }

  private Map<String, String> texts() throws IOException {
    Map<String, String> texts = new LinkedHashMap<>();
    json.expectObject();
    while (json.nextKey()) {
      texts.put(json.key(), json.text());
    }
    return Collections.unmodifiableMap(texts);
  }

  private <T> List<T> list(Element<T> element) throws IOException {
    List<T> elements = new ArrayList<>();
    json.expectArray();
    while (json.nextElement()) {
      elements.add(element.read());
    }
    return Collections.unmodifiableList(elements);
  }

  private record Pair(String first, String second) {}

  private interface Element<T> {
    T read() throws IOException;
  }
}
