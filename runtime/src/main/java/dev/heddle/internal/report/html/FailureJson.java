package dev.heddle.internal.report.html;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.internal.report.ReplayAdvice;
import dev.heddle.internal.report.result.Finding;
import dev.heddle.internal.report.source.SourceFinder;
import dev.heddle.internal.report.table.Interleaving;
import dev.heddle.internal.report.table.Row;
import dev.heddle.internal.schedule.Schedule;
import dev.heddle.internal.schedule.Step;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** A failure's part of the report's data. */
final class FailureJson {
  /** A browser must hold the page whole, so a longer execution keeps only its end. */
  static final int MAX_STEPS = 100_000;

  private final JsonGenerator json;
  private final Finding finding;
  private final SourceFinder sources;
  private final int omitted;

  FailureJson(JsonGenerator json, Finding finding, SourceFinder sources) {
    this.sources = sources;
    this.json = json;
    this.finding = finding;
    this.omitted = Math.max(0, finding.schedule().steps().size() - MAX_STEPS);
  }

  void write() throws IOException {
    Schedule schedule = finding.schedule();
    json.writeStartObject();
    json.writeStringField("kind", schedule.failureKind());
    json.writeStringField("message", schedule.failureMessage());
    json.writeStringField("schedule", finding.file().toString());
    json.writeStringField("replay", ReplayAdvice.command(schedule.test(), finding.file()));
    ReportJson.texts(json, "remarks", finding.diagnosis().remarks());
    ReportJson.texts(json, "fixes", finding.diagnosis().fixes());
    json.writeNumberField("omittedSteps", omitted);
    Interleaving full = Interleaving.full(finding);
    threads(full.threads());
    List<Row> steps = full.rows().stream().filter(row -> !row.between()).skip(omitted).toList();
    List<Row> rows =
        Interleaving.brief(finding).rows().stream().filter(row -> row.step() > omitted).toList();
    steps(steps);
    rows(rows);
    SourcesJson.write(json, sources, schedule, rows, steps);
    json.writeEndObject();
  }

  private void threads(Map<String, String> labels) throws IOException {
    json.writeArrayFieldStart("threads");
    for (Map.Entry<String, String> thread : labels.entrySet()) {
      json.writeStartObject();
      json.writeStringField("thread", thread.getKey());
      json.writeStringField("name", thread.getValue());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void steps(List<Row> rows) throws IOException {
    json.writeArrayFieldStart("steps");
    for (Row row : rows) {
      Step step = finding.schedule().steps().get(row.first() - 1);
      json.writeStartObject();
      json.writeNumberField("step", row.first());
      words(row);
      json.writeStringField("action", step.action());
      if (step.source() != 0) {
        json.writeNumberField("source", step.source());
      }
      if (step.action().equals(Step.BUFFER) || step.action().equals(Step.FLUSH)) {
        json.writeNumberField("store", step.option());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void rows(List<Row> rows) throws IOException {
    json.writeArrayFieldStart("rows");
    for (Row row : rows) {
      json.writeStartObject();
      json.writeNumberField("first", row.first());
      json.writeNumberField("last", row.last());
      json.writeNumberField("step", row.step());
      if (row.between()) {
        json.writeBooleanField("between", true);
      }
      words(row);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void words(Row row) throws IOException {
    json.writeStringField("thread", row.thread());
    json.writeStringField("at", row.source());
    json.writeStringField("text", row.text());
    if (!row.note().isEmpty()) {
      json.writeStringField("note", row.note());
    }
  }
}
