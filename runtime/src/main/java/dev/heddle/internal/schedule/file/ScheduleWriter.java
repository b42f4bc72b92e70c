package dev.heddle.internal.schedule.file;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.schedule.TestId;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a schedule as JSON in UTF-8. Equal schedules give equal bytes. */
final class ScheduleWriter {
  private final JsonGenerator json;

  private ScheduleWriter(JsonGenerator json) {
    this.json = json;
  }

  static void write(Schedule schedule, OutputStream out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.setPrettyPrinter(new LineLayout());
      new ScheduleWriter(json).schedule(schedule);
      json.writeRaw('\n');
    }
  }

  private void schedule(Schedule schedule) throws IOException {
    json.writeStartObject();
    json.writeNumberField("format", ScheduleFiles.FORMAT);
    TestId test = schedule.test();
    texts("test", Map.of("class", test.className(), "method", test.methodName()));
    json.writeStringField("startedBy", test.kind().name());
    if (test.launch() != null) {
      launch(test.launch());
    }
    list("arguments", test.arguments());
    list("classPath", schedule.classPath());
    json.writeNumberField("jdk", schedule.jdk());
    texts("options", schedule.options());
    texts("failure", Map.of("kind", schedule.failureKind(), "message", schedule.failureMessage()));
    list("watched", schedule.watched());
    threads(schedule.threads());
    json.writeArrayFieldStart("steps");
    for (Step step : schedule.steps()) {
      step(step);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void launch(Launch launch) throws IOException {
    json.writeObjectFieldStart("launch");
    json.writeStringField("class", launch.className());
    json.writeStringField("method", launch.methodName());
    json.writeStringField("startedBy", launch.kind().name());
    json.writeNumberField("call", launch.call());
    json.writeBooleanField("assertions", launch.assertions());
    json.writeEndObject();
  }

  private void list(String key, List<String> texts) throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private void texts(String key, Map<String, String> texts) throws IOException {
    json.writeObjectFieldStart(key);
    for (Map.Entry<String, String> entry : new TreeMap<>(texts).entrySet()) {
      json.writeStringField(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }

  /** An array, because tools that sort an object's keys would lose the order of starting. */
  private void threads(Map<String, String> threads) throws IOException {
    json.writeArrayFieldStart("threads");
    for (Map.Entry<String, String> thread : threads.entrySet()) {
      json.writeStartObject();
      json.writeStringField("thread", thread.getKey());
      json.writeStringField("name", thread.getValue());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void step(Step step) throws IOException {
    json.writeStartObject();
    unlessEmpty("thread", step.thread());
    json.writeStringField("action", step.action());
    unlessEmpty("target", step.target());
    unlessZero("object", step.object());
    unlessEmpty("value", step.value());
    unlessZero("option", step.option());
    unlessEmpty("at", step.at());
    unlessEmpty("within", step.within());
    unlessZero("source", step.source());
    if (step.local()) {
      json.writeBooleanField("local", true);
    }
    Caption caption = step.caption();
    unlessEmpty("call", caption.call());
    unlessEmpty("calledAt", caption.calledAt());
    unlessEmpty("library", caption.library());
    unlessEmpty("name", caption.name());
    unlessEmpty("result", caption.result());
    unlessEmpty("timeout", caption.timeout());
    unlessEmpty("mark", caption.mark());
    if (!caption.hidden().isEmpty()) {
      json.writeArrayFieldStart("hidden");
      for (Step hidden : caption.hidden()) {
        step(hidden);
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  private void unlessEmpty(String key, String text) throws IOException {
    if (!text.isEmpty()) {
      json.writeStringField(key, text);
    }
  }

  private void unlessZero(String key, int number) throws IOException {
    if (number != 0) {
      json.writeNumberField(key, number);
    }
  }
}
