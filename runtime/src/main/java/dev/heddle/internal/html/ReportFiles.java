package dev.heddle.internal.html;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;

/** The two files of one report. Each appears whole or not at all. */
record ReportFiles(Path html, Path json) {

  /** The time sorts the runs, and the process id keeps the forks of one run apart. */
  static ReportFiles ofThisJvm(Path folder) {
    String time =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss"));
    String stem = "report-" + time + "-" + ProcessHandle.current().pid();
    Path absolute = folder.toAbsolutePath();
    return new ReportFiles(absolute.resolve(stem + ".html"), absolute.resolve(stem + ".json"));
  }

  void write(List<Entry> entries) throws IOException {
    String data = ReportJson.of(entries);
    replace(json, data);
    replace(html, Page.of(data));
  }

  private static void replace(Path file, String content) throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    Path draft = file.resolveSibling(file.getFileName() + ".tmp");
    try {
      Files.writeString(draft, content);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
