package dev.heddle.internal.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Puts the style, the scripts and the data into one HTML file. */
final class Page {
  private static final List<String> SCRIPTS =
      List.of(
          "dom.js",
          "execution.js",
          "trace.js",
          "threads.js",
          "columns.js",
          "rows.js",
          "arrows.js",
          "lanes.js",
          "cards.js",
          "keys.js",
          "stepper.js",
          "details.js",
          "report.js");

  private Page() {}

  static String of(String json) throws IOException {
    StringBuilder scripts = new StringBuilder();
    for (String script : SCRIPTS) {
      scripts.append(resource(script));
    }
    // With no "<" in it, the data cannot end its element. It goes in last, so it is not searched.
    return resource("report.html")
        .replace("/*STYLE*/", resource("report.css"))
        .replace("/*SCRIPTS*/", scripts)
        .replace("/*DATA*/", json.replace("<", "\\u003c"));
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException(name + " is missing from Heddle's jar");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
