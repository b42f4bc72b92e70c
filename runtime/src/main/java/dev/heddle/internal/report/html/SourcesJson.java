package dev.heddle.internal.report.html;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.heddle.internal.report.source.Excerpt;
import dev.heddle.internal.report.source.SourceFinder;
import dev.heddle.internal.report.table.Row;
import dev.heddle.internal.report.table.Text;
import dev.heddle.internal.schedule.Schedule;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The source lines that a failure's rows cite, as a part of the report's data. */
final class SourcesJson {
  private static final int MAX_CITATIONS = 2_000;
  private static final int LINE_WIDTH = 240;

  private SourcesJson() {}

  static void write(
      JsonGenerator json, SourceFinder finder, Schedule schedule, List<Row> rows, List<Row> steps)
      throws IOException {
    // The most telling come first, in case there are too many.
    List<String> cited =
        Stream.of(rows.stream().filter(row -> !row.note().isEmpty()), rows.stream(), steps.stream())
            .flatMap(some -> some.map(Row::source))
            .distinct()
            .limit(MAX_CITATIONS)
            .toList();
    json.writeArrayFieldStart("sources");
    for (Excerpt excerpt : finder.find(cited, schedule.classPath(), schedule.test().className())) {
      json.writeStartObject();
      json.writeStringField("at", excerpt.at());
      json.writeStringField("file", excerpt.file().toString());
      json.writeNumberField("line", excerpt.line());
      json.writeNumberField("firstLine", excerpt.firstLine());
      ReportJson.texts(json, "lines", excerpt.lines().stream().map(SourcesJson::shown).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static String shown(String line) {
    return Text.fit(line.stripTrailing().replace("\t", "    "), LINE_WIDTH);
  }
}
