package dev.heddle.internal.explore;

import dev.heddle.internal.sched.Execution;
import dev.heddle.internal.sched.Time;
import dev.heddle.internal.search.Resumable;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Saves a search between two executions, and resumes it. A file of an earlier release is never
 * written to: the search goes on in a file beside it.
 */
final class Checkpoint {
  private static final long INTERVAL = TimeUnit.SECONDS.toNanos(5);
  private static final int MAX_REWINDS = 8;

  /** A saved search that is retraced differently this often does not fit the JVM. */
  private static final int MAX_DIVERGENCES = 2;

  /** Why a search starts again. */
  enum Restart {
    /** An execution has learned something, or changed the heap that executions start from. */
    CHANGE,
    /** The same, among steps that the saved search had already taken. */
    CHANGE_WHILE_RETRACING,
    DIVERGENCE
  }

  private final CheckpointFile given;
  private final Runner runner;
  private final Execution execution;
  private final Tally tally;
  private final Conditions conditions;
  private final WarmUps warmUps = new WarmUps();
  private CheckpointFile file;

  /** The counts and the path that were read, for as long as the search builds on them. */
  private byte @Nullable [] progress;

  /** Whether an earlier release made some of that progress. */
  private boolean inherited;

  private @Nullable Corrections corrections;
  private List<String> lessons = List.of();
  private boolean open;
  private int rewinds;
  private int divergences;
  private long lastSaved = System.nanoTime();

  /** Reads what was saved, if anything, and refuses a file that does not fit. */
  Checkpoint(Path path, Request request, Runner runner, Tally tally) {
    this.runner = runner;
    this.execution = runner.execution;
    this.tally = tally;
    this.conditions = new Conditions(request, runner.agent);
    this.given =
        new CheckpointFile(Files.isDirectory(path) ? path.resolve(conditions.fileName) : path);
    this.file = given.isOutdated() ? given.successor() : given;
    if (!file.read(in -> read(in, file)) && file != given) {
      readOutdated();
    }
  }

  /** What is to watch some samples before the progress is trusted; null if none are needed. */
  @Nullable Corrections warmUp() {
    warmUps.repeat(runner);
    return corrections;
  }

  /** Gives a new search the saved progress, if that is sound. From then on it may be saved. */
  void resume(Resumable search) {
    String corrected = corrections == null ? null : corrections.met();
    corrections = null;
    open = true;
    if (corrected != null) {
      dropFor(corrected);
    } else if (hasLearned()) {
      drop("The search has learned to take other steps than the saved one.");
    }
    lessons = execution.learning.lessons.keys();
    tally.restart();
    if (progress != null) {
      load(progress, search);
    }
  }

  /** To be called after the execution that causes a restart, with its actions. */
  void restart(Restart why, long[] actions, Resumable newSearch) {
    warmUps.add(lessons, actions);
    if (!open) {
      return;
    } else if (!hasLearned() && (why == Restart.CHANGE || ++rewinds > MAX_REWINDS)) {
      drop("An execution has changed what all start from, as a class initialiser may.");
    } else if (why == Restart.DIVERGENCE && ++divergences > MAX_DIVERGENCES) {
      drop("The test no longer takes the steps of the saved search.");
    }
    resume(newSearch);
  }

  void saveIfDue(Resumable search) {
    if (System.nanoTime() - lastSaved > INTERVAL) {
      save(search);
    }
  }

  /** Saves a search that is to go on, and removes the files of one that is over. */
  void close(Resumable search, boolean over) {
    if (inherited) {
      tally.assumptions.add(
          "The executions that an earlier release saved in a checkpoint met nothing whose model"
              + " has since been corrected, as samples suggest; a run without checkpoint tests it.");
    }
    if (!over) {
      save(search);
    } else if (open) {
      file.delete();
      if (inherited) {
        given.delete();
      }
    }
  }

  private void save(Resumable search) {
    if (!open) {
      return;
    }
    file.write(
        out -> {
          conditions.write(out);
          CheckpointCodec.writeTexts(execution.learning.lessons.keys(), out);
          CheckpointCodec.writeTexts(execution.strands.paths(), out);
          out.writeLong(execution.time.origin.millis());
          out.writeLong(execution.time.origin.nanos());
          out.writeBoolean(inherited);
          warmUps.write(out);
          CheckpointCodec.writeAssumptions(execution, out);
          CheckpointCodec.writeTally(tally, execution, out);
          search.save(out);
        });
    lastSaved = System.nanoTime();
  }

  private void readOutdated() {
    if (given.format() == 1) {
      inherited = true;
      dropFor("most steps");
    } else {
      given.read(in -> read(in, given));
    }
  }

  private void read(DataInputStream in, CheckpointFile source) throws IOException {
    conditions.require(in, source);
    List<String> saved = CheckpointCodec.readTexts(in);
    if (source.isOutdated()) {
      inherited = true;
      Corrections since = new Corrections(execution.settings, saved);
      String corrected = since.met();
      if (corrected != null) {
        dropFor(corrected);
        return;
      }
      corrections = since;
    }
    lessons = saved;
    execution.learning.restore(saved);
    execution.strands.introduce(CheckpointCodec.readTexts(in));
    execution.time.origin = new Time.Origin(in.readLong(), in.readLong());
    if (!source.isOutdated()) {
      inherited = in.readBoolean();
      warmUps.read(in);
      CheckpointCodec.readAssumptions(execution, in);
    }
    progress = in.readAllBytes();
  }

  private void load(byte[] bytes, Resumable search) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      CheckpointCodec.readTally(tally, execution, in);
      search.restore(in);
    } catch (IOException e) {
      throw given.refusal(e.toString());
    }
  }

  private boolean hasLearned() {
    return !execution.learning.lessons.keys().equals(lessons);
  }

  private void dropFor(String corrected) {
    drop("The model of " + corrected + " has since been corrected.");
  }

  private void drop(String why) {
    if (inherited) {
      tally.warnings.add(
          ("The checkpoint " + given + " is from an earlier release, and its progress may be")
              + (" unsound. " + why + " So the search started again. That file is kept as it was,")
              + (" and new progress goes to " + file + "."));
    } else if (progress != null) {
      tally.warnings.add(
          why + " So the search started again, without the progress in " + file + ".");
    }
    inherited = false;
    progress = null;
  }
}
