package dev.heddle.internal.schedule.file;

import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Step;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The grammar of one step. */
final class StepParser {
  private StepParser() {}

  static List<Step> steps(JsonCursor json) throws IOException {
    List<Step> steps = new ArrayList<>();
    json.expectArray();
    while (json.nextElement()) {
      steps.add(step(json));
    }
    return steps;
  }

  private static Step step(JsonCursor json) throws IOException {
    String thread = null;
    String action = null;
    String target = "";
    int object = 0;
    String value = "";
    int option = 0;
    String at = "";
    String within = "";
    int source = 0;
    boolean local = false;
    String call = "";
    String calledAt = "";
    String library = "";
    String name = "";
    String result = "";
    String timeout = "";
    String mark = "";
    List<Step> hidden = List.of();
    json.expectObject();
    while (json.nextKey()) {
      switch (json.key()) {
        case "thread" -> thread = json.text();
        case "action" -> action = json.text();
        case "target" -> target = json.text();
        case "object" -> object = json.number();
        case "value" -> value = json.text();
        case "option" -> option = json.number();
        case "at" -> at = json.text();
        case "within" -> within = json.text();
        case "source" -> source = json.number();
        case "local" -> local = json.truth();
        case "call" -> call = json.text();
        case "calledAt" -> calledAt = json.text();
        case "library" -> library = json.text();
        case "name" -> name = json.text();
        case "hidden" -> hidden = steps(json);
        case "result" -> result = json.text();
        case "timeout" -> timeout = json.text();
        case "mark" -> mark = json.text();
        default -> throw json.unknownKey();
      }
    }
    action = json.required("action", action);
    thread = thread == null && action.equals(Step.IDLE) ? "" : json.required("thread", thread);
    Caption caption = new Caption(call, calledAt, library, name, result, timeout, mark, hidden);
    return new Step(
        thread,
        action,
        target,
        object,
        value,
        option,
        at,
        within,
        source,
        local,
        caption.equals(Caption.NONE) ? Caption.NONE : caption);
  }
}
