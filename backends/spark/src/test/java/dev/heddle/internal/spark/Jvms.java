package dev.heddle.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.worker.WorkerCommand;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The JVMs that one test starts, and all that those start. */
final class Jvms implements AutoCloseable {
  static final List<String> CLASS_PATH =
      List.of(System.getProperty("java.class.path").split(File.pathSeparator));

  /** Only so that a broken build cannot hang. */
  private static final long PATIENCE = TimeUnit.MINUTES.toNanos(8);

  final Path folder;

  private final List<Process> started = new ArrayList<>();
  private final Set<ProcessHandle> all = new LinkedHashSet<>();

  Jvms(Path folder) {
    this.folder = folder;
  }

  Process start(String name, Map<String, String> environment, List<String> arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(WorkerCommand.java()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(variable -> variable.startsWith("SPARK_"));
    builder.environment().putAll(environment);
    Process process = builder.redirectErrorStream(true).redirectOutput(log(name).toFile()).start();
    started.add(process);
    all.add(process.toHandle());
    return process;
  }

  String output(String name) throws IOException {
    return new String(Files.readAllBytes(log(name)), StandardCharsets.UTF_8);
  }

  /** Meanwhile it notes new processes, which cannot be found once their parent has ended. */
  void await(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    do {
      noteProcesses();
      assertThat(System.nanoTime() - start).as("waiting for %s", what).isLessThan(PATIENCE);
      Thread.sleep(200);
    } while (!condition.call());
  }

  void awaitTheEndOfAllBut(List<Process> servers) throws Exception {
    List<ProcessHandle> staying = servers.stream().map(Process::toHandle).toList();
    await(
        "all processes to end",
        () -> all.stream().allMatch(process -> staying.contains(process) || hasEnded(process)));
  }

  /** A folder with only Spark's jars, so that whatever else an executor has was shipped. */
  Path sparkHome() throws IOException {
    Path jars = Files.createDirectories(folder.resolve("spark/jars"));
    for (String entry : CLASS_PATH) {
      Path jar = Path.of(entry);
      if (!isHeddles(entry) && !entry.contains("logback")) {
        Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
      }
    }
    return jars.getParent();
  }

  static boolean isHeddles(String entry) {
    Path path = Path.of(entry);
    return Files.isDirectory(path) || path.getFileName().toString().startsWith("heddle-");
  }

  @Override
  public void close() {
    noteProcesses();
    all.forEach(ProcessHandle::destroyForcibly);
  }

  private void noteProcesses() {
    started.stream().filter(Process::isAlive).flatMap(Process::descendants).forEach(all::add);
  }

  /** An orphan that no one reaps counts as alive, but has no command. */
  private static boolean hasEnded(ProcessHandle process) {
    return !process.isAlive() || process.info().command().isEmpty();
  }

  private Path log(String name) {
    return folder.resolve(name + ".log");
  }
}
