package dev.heddle.samples.benchmark;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Compares this build with another release on JDK 25, and prints each ratio with its target. */
final class AgainstRelease {
  private static final List<String> PROGRAMS =
      List.of("ATOMIC", "FIBONACCI", "INDEXER", "WRITERS", "STORE_BUFFERING");

  private final Release old;
  private final Release current;
  private final Path caches;
  private final boolean brief;

  private AgainstRelease(Path agent, Path release, Path caches, boolean brief) {
    this.old = new Release("release", release, List.of()).with(cache(caches, "release"));
    this.current = new Release("current", agent, List.of()).with(cache(caches, "current"));
    this.caches = caches;
    this.brief = brief;
  }

  static void compare(Path agent, Path release, boolean brief)
      throws IOException, InterruptedException {
    Path caches = Files.createTempDirectory("heddle-benchmark");
    try {
      AgainstRelease comparison = new AgainstRelease(agent, release, caches, brief);
      // These fill the caches for the whole processes.
      comparison.compareRates();
      comparison.compareProcesses();
      comparison.compareWithLincheck();
      comparison.compareWorkers();
    } finally {
      try (Stream<Path> files = Files.walk(caches)) {
        files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    }
  }

  private void compareRates() throws IOException, InterruptedException {
    Ratio.printHeading("Executions a second", "release", "this");
    for (String program : PROGRAMS) {
      both(brief ? 1 : 3, build -> build.run(Classic.class, program, "5").rateOf(5))
          .print(program + ", fifth search", "2 or more");
    }
    String limit = brief ? "20" : "60";
    both(brief ? 1 : 3, build -> build.run(Database.class, limit).rateOf(1))
        .print("H2 with HikariCP, for " + limit + " s", "3 or more");
  }

  private void compareProcesses() throws IOException, InterruptedException {
    Ratio.printHeading("Seconds from launch to exit", "release", "this");
    Figure report = build -> build.run(HeddleFork.class, "LOST_UPDATE").seconds();
    report.of(old);
    report.of(current);
    both(brief ? 3 : 9, report).print("The report of a lost update", "0.5 or less");
    both(brief ? 1 : 5, build -> report.of(build.with(cache(caches, "" + System.nanoTime()))))
        .print("The same with an empty cache", "");
    for (String program : PROGRAMS) {
      both(brief ? 1 : 5, build -> build.run(Classic.class, program, "1").seconds())
          .print(program, "0.5 or less");
    }
  }

  private void compareWithLincheck() throws IOException, InterruptedException {
    Ratio.printHeading("Executions a second", "Lincheck", "this");
    Contender lincheck = Contender.lincheck();
    Ratio.of(
            brief ? 1 : 3,
            () ->
                lincheck
                    .measure(Program.ATOMIC, brief ? 3 : 10)
                    .orElseThrow(() -> new IOException("See " + lincheck.log(Program.ATOMIC)))
                    .executionsPerSecond(),
            () -> current.run(Classic.class, "ATOMIC", "2").rateOf(2))
        .print("ATOMIC, second search", "200 or more");
  }

  private void compareWorkers() throws IOException, InterruptedException {
    Ratio.printHeading("Seconds from launch to exit", "workers=1", "workers=2");
    String program = brief ? "SECONDS" : "MINUTE";
    Ratio.of(
            brief ? 1 : 3,
            () -> current.with("heddle.workers=1").run(Classic.class, program, "1").seconds(),
            () -> current.with("heddle.workers=2").run(Classic.class, program, "1").seconds())
        .print(program, "");
  }

  private Ratio both(int rounds, Figure figure) throws IOException, InterruptedException {
    return Ratio.of(rounds, () -> figure.of(old), () -> figure.of(current));
  }

  private static String cache(Path caches, String name) {
    return "dev.heddle.cache=" + caches.resolve(name);
  }

  private interface Figure {
    double of(Release build) throws IOException, InterruptedException;
  }
}
