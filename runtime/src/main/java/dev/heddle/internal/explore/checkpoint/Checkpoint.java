package dev.heddle.internal.explore.checkpoint;

import dev.heddle.internal.diagnosis.Tally;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.execution.Runner;
import dev.heddle.internal.scheduler.VirtualTime;
import dev.heddle.internal.worker.Message;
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
public final class Checkpoint {
  private static final long INTERVAL = TimeUnit.SECONDS.toNanos(5);
  private static final int MAX_REWINDS = 8;

  /** A saved search that is retraced differently this often does not fit the JVM. */
  private static final int MAX_DIVERGENCES = 2;

  /** Why a search starts again. */
  public enum Cause {
    /** An execution has made a refinement, or changed the heap that executions start from. */
    CHANGE,
    /** The same, among steps that the saved search had already taken. */
    CHANGE_WHILE_RETRACING,
    DIVERGENCE
  }

  private final CheckpointFile given;
  private final Runner runner;
  private final Tally tally;
  private final CheckpointIdentity identity;
  private final WarmUps warmUps = new WarmUps();
  private CheckpointFile file;

  /** The counts and the path that were read, for as long as the search builds on them. */
  private byte @Nullable [] progress;

  private boolean divided;

  /** Whether an earlier release made some of that progress. */
  private boolean inherited;

  private @Nullable Corrections corrections;
  private List<String> refinements = List.of();
  private boolean open;
  private int rewinds;
  private int divergences;
  private long lastSaved = System.nanoTime();

  /** Reads what was saved, if anything, and refuses a file that does not fit. */
  public Checkpoint(Path path, Request request, Runner runner, Tally tally) {
    this.runner = runner;
    this.tally = tally;
    this.identity = new CheckpointIdentity(request, runner.agent);
    this.given =
        new CheckpointFile(Files.isDirectory(path) ? path.resolve(identity.fileName) : path);
    this.file = given.isOutdated() ? given.successor() : given;
    if (!file.read(in -> read(in, file)) && file != given) {
      readOutdated();
    }
  }

  /** What is to watch some samples before the progress is trusted; null if none are needed. */
  public @Nullable Corrections warmUp() {
    WarmUps.repeat(warmUps.runs(), runner);
    return corrections;
  }

  /** The executions that a new JVM has to run first, those of earlier runs among them. */
  public List<Message.WarmUp> warmUps() {
    return warmUps.runs();
  }

  /** Gives a new search the saved progress, if that is sound. From then on it may be saved. */
  public void resume(Saveable search) {
    String corrected = corrections == null ? null : corrections.met();
    corrections = null;
    open = true;
    if (corrected != null) {
      dropFor(corrected);
    } else if (hasRefined()) {
      drop("The search has learned to take other steps than the saved one.");
    }
    refinements = runner.refinements().keys();
    tally.restart();
    if (progress != null) {
      load(progress, search);
    }
  }

  /** To be called after the execution that causes a restart, with its actions. */
  public void restart(Cause why, long[] actions, Saveable newSearch) {
    warmUps.add(refinements, actions);
    if (!open) {
      return;
    } else if (!hasRefined() && (why == Cause.CHANGE || ++rewinds > MAX_REWINDS)) {
      drop("An execution has changed what all start from, as a class initialiser may.");
    } else if (why == Cause.DIVERGENCE && ++divergences > MAX_DIVERGENCES) {
      drop("The test no longer takes the steps of the saved search.");
    }
    resume(newSearch);
  }

  public void saveIfDue(Saveable search) {
    if (System.nanoTime() - lastSaved > INTERVAL) {
      save(search);
    }
  }

  /** Saves a search that is to go on, and removes the files of one that is over. */
  public void close(Saveable search, boolean over) {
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

  private void save(Saveable search) {
    if (!open) {
      return;
    }
    file.write(
        search.isDivided(),
        out -> {
          identity.write(out);
          CheckpointCodec.writeTexts(runner.refinements().keys(), out);
          CheckpointCodec.writeTexts(runner.strands().paths(), out);
          out.writeLong(runner.time().origin().millis());
          out.writeLong(runner.time().origin().nanos());
          out.writeBoolean(inherited);
          warmUps.write(out);
          CheckpointCodec.writeAssumptions(runner.assumptions(), out);
          CheckpointCodec.writeTally(tally, runner.gaps(), out);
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
    identity.require(in, source);
    List<String> saved = CheckpointCodec.readTexts(in);
    if (source.isOutdated()) {
      inherited = true;
      Corrections since = new Corrections(runner.settings, saved);
      String corrected = since.met();
      if (corrected != null) {
        dropFor(corrected);
        return;
      }
      corrections = since;
    }
    refinements = saved;
    runner.refinements().restore(saved);
    runner.strands().introduce(CheckpointCodec.readTexts(in));
    runner.time().startFrom(new VirtualTime.Origin(in.readLong(), in.readLong()));
    if (!source.isOutdated()) {
      inherited = in.readBoolean();
      warmUps.read(in);
      CheckpointCodec.readAssumptions(runner.assumptions(), in);
    }
    divided = source.isDivided();
    progress = in.readAllBytes();
  }

  private void load(byte[] bytes, Saveable search) {
    try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
      CheckpointCodec.readTally(tally, runner.gaps(), in);
      search.restore(in, divided);
    } catch (IOException e) {
      throw given.refusal(e.toString());
    }
  }

  private boolean hasRefined() {
    return !runner.refinements().keys().equals(refinements);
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
