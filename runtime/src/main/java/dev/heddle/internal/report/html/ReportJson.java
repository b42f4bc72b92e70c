package dev.heddle.internal.report.html;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.explore.compare.Comparison;
import dev.heddle.internal.explore.compare.Outcome;
import dev.heddle.internal.report.Reports;
import dev.heddle.internal.report.result.Race;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.report.source.SourceFinder;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The data of a report, as ASCII: a program's strings need not be valid Unicode. */
final class ReportJson {
  private static final int FORMAT = 1;

  /** No string can hold this, since its quotes would be escaped. */
  private static final Pattern VERDICT_OF_A_TEST =
      Pattern.compile(",\"verdict\":\"(\\w+)\",\"reason\":");

  private final JsonGenerator json;
  private final SourceFinder sources = new SourceFinder(Path.of(""));

  private ReportJson(JsonGenerator json) {
    this.json = json;
  }

  /** The tests of an earlier report, unless that is empty, and then the entries. */
  static String of(String earlier, List<Entry> entries) throws IOException {
    StringWriter text = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(text)) {
      json.writeStartObject();
      json.writeNumberField("format", FORMAT);
      json.writeNumberField("jdk", Runtime.version().feature());
      json.writeArrayFieldStart("tests");
      // They are copied as text: a parser refuses half a surrogate pair in an outcome's key.
      int start = earlier.indexOf('[') + 1;
      if (start > 0 && earlier.endsWith("}]}\n")) {
        json.writeRawValue(earlier.substring(start, earlier.lastIndexOf(']')));
      }
      ReportJson report = new ReportJson(json);
      for (Entry entry : entries) {
        report.test(entry);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    return text + "\n";
  }

  /** How many of a report's tests have each verdict. */
  static Map<String, Integer> verdicts(String report) {
    Map<String, Integer> counts = new HashMap<>();
    for (Matcher test = VERDICT_OF_A_TEST.matcher(report); test.find(); ) {
      counts.merge(test.group(1), 1, Integer::sum);
    }
    return counts;
  }

  static void texts(JsonGenerator json, String key, List<String> texts) throws IOException {
    json.writeFieldName(key);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private void test(Entry entry) throws IOException {
    Comparison comparison = entry.comparison();
    json.writeStartObject();
    json.writeStringField("name", entry.name());
    json.writeStringField("verdict", entry.verdict());
    json.writeStringField("reason", entry.reason());
    json.writeArrayFieldStart("runs");
    for (Result result : comparison == null ? List.<Result>of() : comparison.results()) {
      run(result);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("outcomes");
    for (Outcome outcome : comparison == null ? List.<Outcome>of() : comparison.outcomes()) {
      json.writeStartObject();
      json.writeStringField("value", outcome.value());
      texts(json, "cells", outcome.counts());
      json.writeStringField("note", outcome.note());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void run(Result result) throws IOException {
    json.writeStartObject();
    json.writeStringField("verdict", result.verdict());
    json.writeStringField("summary", Reports.verdictLine(result));
    json.writeObjectFieldStart("options");
    for (Map.Entry<String, String> option : SettingsText.ofAll(result.settings()).entrySet()) {
      json.writeStringField(option.getKey(), option.getValue());
    }
    json.writeEndObject();
    json.writeNumberField("executions", result.executions());
    json.writeNumberField("abandoned", result.abandoned());
    json.writeNumberField("sampled", result.sampled());
    json.writeNumberField("millis", result.elapsed().toMillis());
    json.writeObjectFieldStart("outcomes");
    for (Map.Entry<String, Long> outcome : result.outcomes().entrySet()) {
      json.writeNumberField(outcome.getKey(), outcome.getValue());
    }
    json.writeEndObject();
    texts(json, "gaps", result.gaps());
    texts(json, "warnings", result.warnings());
    texts(json, "assumptions", result.assumptions());
    json.writeArrayFieldStart("races");
    for (Race race : result.races()) {
      race(race);
    }
    json.writeEndArray();
    if (result.failure() != null) {
      json.writeFieldName("failure");
      new FailureJson(json, result.failure(), sources).write();
    }
    json.writeEndObject();
  }

  private void race(Race race) throws IOException {
    json.writeStartObject();
    json.writeStringField("location", race.location());
    if (!race.name().isEmpty()) {
      json.writeStringField("name", race.name());
    }
    if (!race.library().isEmpty()) {
      json.writeStringField("library", race.library());
    }
    json.writeStringField("first", race.first());
    json.writeStringField("second", race.second());
    json.writeStringField("schedule", race.schedule() == null ? "" : race.schedule().toString());
    json.writeEndObject();
  }
}
