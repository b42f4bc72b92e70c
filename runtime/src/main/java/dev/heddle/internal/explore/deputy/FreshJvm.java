package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.config.Settings;
import dev.heddle.internal.execution.Request;
import dev.heddle.internal.explore.Explorer;
import dev.heddle.internal.report.result.Result;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.schedule.file.ScheduleFiles;
import dev.heddle.internal.scheduler.step.Intrusion;
import dev.heddle.internal.worker.Briefs;
import dev.heddle.internal.worker.Link;
import dev.heddle.internal.worker.Message;
import dev.heddle.internal.worker.WorkerCommand;
import dev.heddle.internal.worker.WorkerPool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Explores a test in a worker, if here it meets threads that were started before it: those of a
 * global scheduler, say, which an earlier test has used. There, the test itself starts them.
 */
public final class FreshJvm {
  private static final long ARRIVAL_NANOS = TimeUnit.SECONDS.toNanos(60);

  private static final String SPOILT =
      "it meets such threads there too, as from a static initialiser or an extension";

  /** The classes whose set-up has been seen to start such threads. */
  private static final Set<String> STARTING_THREADS = Collections.synchronizedSet(new HashSet<>());

  /** The classes, or for calls of Heddle the methods, that meet such threads in a fresh JVM too. */
  private static final Set<String> HOPELESS = Collections.synchronizedSet(new HashSet<>());

  private String setback = "";
  private final Request request;
  private final List<Settings.Model> models;

  public FreshJvm(Request request, List<Settings.Model> models) {
    this.request = request;
    this.models = models;
  }

  /** Whether an outside thread is why these results decide nothing. */
  public static boolean isNeeded(List<Result> results) {
    return results.stream().allMatch(result -> result.failure() == null)
        && results.stream().flatMap(result -> result.gaps().stream()).anyMatch(Intrusion::explains);
  }

  /** Replays a schedule that a fresh JVM has written. Returns null for any other request. */
  public @Nullable FreshVerdict replay() {
    Path file = request.settings().replay();
    Venue venue = file == null || !isPossible() ? Venue.HOME : Venue.of(ScheduleFiles.read(file));
    Message.Findings findings = venue.isFresh() ? ask(venue, false) : null;
    return findings == null ? null : new FreshVerdict(findings, venue);
  }

  /** Returns null if a worker does no better. */
  public @Nullable FreshVerdict explore() {
    TestId test = request.test();
    String type = test.launcher().className();
    String scope =
        test.kind() == TestId.Kind.CALL ? type + "#" + test.launcher().methodName() : type;
    setback = isPossible() ? SPOILT : "no test that a worker could run leads to it";
    if (!isPossible() || HOPELESS.contains(scope)) {
      return null;
    }
    Venue venue = STARTING_THREADS.contains(type) ? Venue.FRESH_WITH_SET_UP : Venue.FRESH_JVM;
    Message.Findings findings = ask(venue, true);
    if (findings != null && isSpoilt(findings) && findings.hasSetUp() && venue == Venue.FRESH_JVM) {
      STARTING_THREADS.add(type);
      venue = Venue.FRESH_WITH_SET_UP;
      findings = ask(venue, true);
    }
    if (findings != null && isSpoilt(findings)) {
      HOPELESS.add(scope);
      setback = SPOILT;
      return null;
    } else if (findings == null) {
      return null;
    }
    setback =
        findings.doubt().isEmpty()
            ? "no execution ended there"
            : "it fails there under every schedule tried";
    return FreshVerdict.ifSound(findings, venue);
  }

  /** Why {@link #explore} has returned null, as words to follow "since". */
  public String setback() {
    return setback;
  }

  /** Under a main method, a worker would start the same threads on its way to the call. */
  private boolean isPossible() {
    return Deputy.launchedFor() == null
        && request.test().launcher().kind() == TestId.Kind.JUNIT
        && Briefs.isReachable(request.test(), Explorer::hasSubclass);
  }

  private static boolean isSpoilt(Message.Findings findings) {
    return isNeeded(findings.answer().results());
  }

  /** A warm worker is tried first, though one of its earlier tests may have started threads. */
  private Message.@Nullable Findings ask(Venue venue, boolean mayBeWarm) {
    try {
      List<String> command = WorkerCommand.of(request.test());
      Link warm = mayBeWarm ? WorkerPool.takeWarm(command) : null;
      Message.Findings findings = warm == null ? null : ask(warm, venue);
      boolean settled =
          (findings != null && !isSpoilt(findings)) || Thread.currentThread().isInterrupted();
      return settled ? findings : ask(new Link(command), venue);
    } catch (IOException e) {
      setback = "no worker could be started: " + e.getMessage();
      return null;
    }
  }

  private Message.@Nullable Findings ask(Link link, Venue venue) {
    long id =
        new Briefs(request.test(), request.subject(), venue, request.settings())
            .delegate(link, models);
    // Once the worker is there, its own watchdog keeps the time.
    long patience = ARRIVAL_NANOS;
    for (Message message = link.await(patience); message != null; message = link.await(patience)) {
      if (message instanceof Message.Ready ready && ready.brief() == id) {
        patience = Long.MAX_VALUE;
      } else if (message instanceof Message.Unfit unfit && unfit.brief() == id) {
        setback = unfit.reason();
        link.dismiss();
        return null;
      } else if (message instanceof Message.Findings findings && findings.brief() == id) {
        if (isSpoilt(findings)) {
          link.dismiss();
        }
        WorkerPool.giveBack(link);
        return findings;
      }
    }
    setback = link.isLost() ? link.trouble() : "a worker had not come to it in time";
    link.dismiss();
    return null;
  }
}
