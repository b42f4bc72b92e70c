package dev.heddle.internal.report.table;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives the threads of a table labels that tell them apart. */
final class ThreadLabels {
  private static final int WIDTH = 40;

  private ThreadLabels() {}

  /** The label of each thread that has a row, by its path, in order of starting. */
  static Map<String, String> of(Map<String, String> names, List<Row> rows) {
    Set<String> active = new LinkedHashSet<>();
    rows.forEach(row -> active.add(row.thread()));
    active.remove("");
    Set<String> paths = new LinkedHashSet<>(names.keySet());
    paths.retainAll(active);
    paths.addAll(active);

    Map<String, String> labels = new LinkedHashMap<>();
    paths.forEach(
        path ->
            labels.put(path, Text.fit(KotlinNames.thread(names.getOrDefault(path, "")), WIDTH)));
    List<String> plain = List.copyOf(labels.values());
    labels.replaceAll(
        (path, name) ->
            name.isBlank() || Collections.frequency(plain, name) > 1
                ? (name + " [" + Text.fit(path, WIDTH) + "]").strip()
                : name);
    return labels;
  }
}
