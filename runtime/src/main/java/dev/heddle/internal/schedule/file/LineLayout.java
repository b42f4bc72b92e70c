package dev.heddle.internal.schedule.file;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;

/**
 * Gives each top-level key and each element of its array a line, so that grep and diff work on
 * steps.
 */
final class LineLayout extends MinimalPrettyPrinter {
  private static final long serialVersionUID = 1L;

  @Override
  public void beforeObjectEntries(JsonGenerator json) throws IOException {
    json.writeRaw(atTopLevel(json) ? "\n  " : "");
  }

  @Override
  public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
    json.writeRaw(": ");
  }

  @Override
  public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
    json.writeRaw(atTopLevel(json) ? ",\n  " : ", ");
  }

  @Override
  public void writeEndObject(JsonGenerator json, int entries) throws IOException {
    json.writeRaw(atTopLevel(json) ? "\n}" : "}");
  }

  @Override
  public void beforeArrayValues(JsonGenerator json) throws IOException {
    json.writeRaw(inTopLevelArray(json) ? "\n    " : "");
  }

  @Override
  public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
    json.writeRaw(inTopLevelArray(json) ? ",\n    " : ", ");
  }

  @Override
  public void writeEndArray(JsonGenerator json, int values) throws IOException {
    json.writeRaw(values == 0 || !inTopLevelArray(json) ? "]" : "\n  ]");
  }

  private static boolean inTopLevelArray(JsonGenerator json) {
    return json.getOutputContext().getNestingDepth() == 2;
  }

  private static boolean atTopLevel(JsonGenerator json) {
    return json.getOutputContext().getNestingDepth() == 1;
  }
}
