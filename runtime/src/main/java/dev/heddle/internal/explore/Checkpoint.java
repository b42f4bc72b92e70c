package dev.heddle.internal.explore;

import dev.heddle.internal.config.SettingsText;
import dev.heddle.internal.report.Race;
import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Time;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.search.Resumable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Saves a search between two executions, and resumes it. */
final class Checkpoint {
  private static final long INTERVAL = TimeUnit.SECONDS.toNanos(5);

  private final CheckpointFile file;
  private final Execution execution;
  private final Instrumenter agent;
  private final Tally tally;
  private final ClassLoader loader;

  /** What must be the same for the saved search to go on, as "what: value". */
  private final List<String> conditions = new ArrayList<>();

  private final List<String> classes = new ArrayList<>();
  private long lastSaved = System.nanoTime();

  Checkpoint(Path given, Request request, Runner runner, Tally tally) {
    String test = request.test().className() + "." + request.test().methodName();
    Map<String, String> model = SettingsText.ofModel(request.settings());
    String name =
        test.replaceAll("[^\\w.$]", "_") + "-" + Integer.toHexString((test + model).hashCode());
    this.file =
        new CheckpointFile(Files.isDirectory(given) ? given.resolve(name + ".checkpoint") : given);
    this.execution = runner.execution;
    this.agent = runner.agent;
    this.tally = tally;
    this.loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), ClassLoader.getSystemClassLoader());
    conditions.add("test " + test);
    conditions.add("JDK " + Runtime.version());
    conditions.add("options " + model + " reduce=" + request.settings().reduce());
    boolean main = request.test().kind() == TestId.Kind.MAIN;
    conditions.add("values " + (main ? request.test().arguments() : Captures.of(request.body())));
  }

  /** Returns false if there is nothing to resume. */
  boolean resume(Resumable search) {
    return file.read(
        in -> {
          List<String> saved = readTexts(in);
          for (int i = 0; i < conditions.size(); i++) {
            if (!saved.get(i).equals(conditions.get(i))) {
              throw file.refusal("it is for " + saved.get(i) + ", not " + conditions.get(i));
            }
          }
          for (String entry : readTexts(in)) {
            String name = entry.substring(0, entry.indexOf(' '));
            if (!entry.equals(CheckpointFile.fingerprint(loader, name))) {
              throw file.refusal("the class " + name + " has changed");
            }
            classes.add(name);
          }
          execution.learning.restore(readTexts(in));
          execution.strands.introduce(readTexts(in));
          execution.time.origin = new Time.Origin(in.readLong(), in.readLong());
          readTally(in);
          search.restore(in);
        });
  }

  void saveIfDue(Resumable search) {
    if (System.nanoTime() - lastSaved > INTERVAL) {
      save(search);
    }
  }

  void save(Resumable search) {
    List<String> fingerprints = new ArrayList<>();
    for (String name : agent.programClasses()) {
      if (!classes.contains(name)) {
        classes.add(name);
      }
    }
    for (String name : classes) {
      fingerprints.add(CheckpointFile.fingerprint(loader, name));
    }
    file.write(
        out -> {
          writeTexts(conditions, out);
          writeTexts(fingerprints, out);
          writeTexts(execution.learning.lessons.keys(), out);
          writeTexts(execution.strands.paths(), out);
          out.writeLong(execution.time.origin.millis());
          out.writeLong(execution.time.origin.nanos());
          writeTally(out);
          search.save(out);
        });
    lastSaved = System.nanoTime();
  }

  void delete() {
    file.delete();
  }

  private void writeTally(DataOutput out) throws IOException {
    out.writeLong(tally.executions);
    out.writeLong(tally.abandoned);
    out.writeLong(tally.sampled);
    writeTexts(execution.gaps, out);
    Map<String, Long> outcomes = tally.outcomes();
    writeTexts(outcomes.keySet(), out);
    for (long count : outcomes.values()) {
      out.writeLong(count);
    }
    writeTexts(tally.races.keySet(), out);
    for (Race race : tally.races.values()) {
      String schedule = String.valueOf(race.schedule());
      writeTexts(List.of(race.location(), race.first(), race.second(), schedule), out);
    }
  }

  private void readTally(DataInput in) throws IOException {
    tally.executions = in.readLong();
    tally.abandoned = in.readLong();
    tally.sampled = in.readLong();
    execution.gaps.addAll(readTexts(in));
    for (String outcome : readTexts(in)) {
      tally.observe(outcome, in.readLong());
    }
    for (String lines : readTexts(in)) {
      List<String> race = readTexts(in);
      tally.races.put(lines, new Race(race.get(0), race.get(1), race.get(2), Path.of(race.get(3))));
    }
  }

  private static void writeTexts(Collection<String> texts, DataOutput out) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      out.writeInt(text.length());
      out.writeChars(text);
    }
  }

  private static List<String> readTexts(DataInput in) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      char[] text = new char[in.readInt()];
      for (int i = 0; i < text.length; i++) {
        text[i] = in.readChar();
      }
      texts.add(new String(text));
    }
    return texts;
  }
}
