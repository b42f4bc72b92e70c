package dev.heddle.internal.explore;

import dev.heddle.internal.schedule.ScheduleFiles;
import java.nio.file.Path;

/** The work of one call: a search or a replay. It runs on a thread of its own. */
interface Job {
  Runner runner();

  Tally tally();

  void run();

  static Job of(Request request, Instrumenter agent) {
    Path file = request.settings().replay();
    return file == null
        ? new Search(request, agent)
        : new Replay(request, agent, file, ScheduleFiles.read(file));
  }
}
