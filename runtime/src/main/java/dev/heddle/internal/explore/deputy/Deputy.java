package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.explore.Launches;
import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.worker.Inbox;
import dev.heddle.internal.worker.Message;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A worker's main loop. It runs the test or main method that its brief names, as any JVM would, and
 * takes over where that would begin to explore. It stays there until it is sent elsewhere.
 */
public final class Deputy {
  /** Runs a test or a main method. */
  public interface Launcher {
    /** Returns what went wrong, or nothing. */
    String launch(TestId test);
  }

  /** Unwinds a test whose call of Heddle the parent has left behind. */
  private static final class Recall extends Error {
    private static final long serialVersionUID = 1;
  }

  /** They describe this JVM, or its machine. */
  private static final List<String> OWN_PROPERTIES =
      List.of(
          "java.class.",
          "java.home",
          "java.io.",
          "java.library.",
          "java.runtime.",
          "java.v",
          "jdk.module.",
          "os.",
          "sun.",
          "user.dir",
          "user.home");

  private static volatile @Nullable Deputy onDuty;

  private final Inbox inbox;
  private final Map<Integer, Message.Answer> answers = new HashMap<>();

  /** The latest, until it has been dealt with. */
  private Message.@Nullable Brief pending;

  private @Nullable TestId answered;
  private Message.@Nullable Brief launched;
  private boolean dismissed;

  private Deputy(Inbox inbox) {
    this.inbox = inbox;
  }

  /** Returns once the parent has gone. */
  public static void serve(Inbox inbox, Launcher launcher) {
    Deputy deputy = new Deputy(inbox);
    onDuty = deputy;
    for (Message.Brief brief = deputy.await(); brief != null; brief = deputy.await()) {
      deputy.launched = brief;
      Launches.countAfresh();
      String trouble = launcher.launch(brief.test().launcher());
      if (deputy.pending == brief) {
        deputy.refuse(
            brief, "a worker did not come to it" + (trouble.isEmpty() ? "" : " (" + trouble + ")"));
      }
    }
  }

  /** The brief for which this JVM is running a test; null if it is no worker. */
  public static Message.@Nullable Brief launchedFor() {
    Deputy deputy = onDuty;
    return deputy == null ? null : deputy.launched;
  }

  /** For a worker that has come to a test. It returns once its parent wants another. */
  public static synchronized void meet(TestId test, Errand errand) {
    Deputy deputy = Objects.requireNonNull(onDuty);
    Message.Brief brief = deputy.await();
    for (;
        brief != null && brief.test().isNamedAs(test) && deputy.isLaunchedAs(brief);
        brief = deputy.await()) {
      deputy.carryOut(brief, errand);
    }
  }

  /**
   * For a call of Heddle: what it came to in the parent. Null if this JVM has to find that itself.
   */
  static synchronized Message.@Nullable Answer meetCall(TestId call, Errand errand) {
    Deputy deputy = onDuty;
    Launch launch = call.launch();
    if (deputy == null
        || launch == null
        || deputy.launched == null
        || !call.launcher().isNamedAs(deputy.launched.test().launcher())) {
      return null;
    }
    while (!call.launcher().isNamedAs(deputy.answered)
        || !deputy.answers.containsKey(launch.call())) {
      Message.Brief brief = deputy.await();
      Launch wanted = brief == null ? null : brief.test().launch();
      if (brief == null || wanted == null || !deputy.isLaunchedAs(brief)) {
        throw deputy.recall(launch);
      } else if (wanted.call() == launch.call() && brief.test().isNamedAs(call)) {
        deputy.carryOut(brief, errand);
      } else if (!deputy.answers.containsKey(launch.call())) {
        deputy.refuse(brief, "a worker came to another call of Heddle");
      }
    }
    return deputy.answers.get(launch.call());
  }

  /** A main method might catch the error and go on, with effects that its user never asked for. */
  private Error recall(Launch launch) {
    if (launch.kind() == TestId.Kind.MAIN) {
      Runtime.getRuntime().halt(0);
    }
    return new Recall();
  }

  private boolean isLaunchedAs(Message.Brief brief) {
    Message.Brief first = Objects.requireNonNull(launched);
    return (brief.venue() == Venue.FRESH_WITH_SET_UP) == (first.venue() == Venue.FRESH_WITH_SET_UP)
        && brief.test().launcher().className().equals(first.test().launcher().className())
        && brief
            .test()
            .launcher()
            .declaredMethod()
            .equals(first.test().launcher().declaredMethod());
  }

  private void carryOut(Message.Brief brief, Errand errand) {
    pending = null;
    Thread.currentThread().setName(brief.threadName());
    try {
      if (brief.plan() == null) {
        inbox.send(new Message.Ready(brief.id(), 1, 0));
        inbox.send(SoloRun.explore(brief, errand));
      } else {
        accept(PartJob.serve(brief, errand.body(), inbox));
      }
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      refuse(brief, "a worker failed with " + e);
    }
  }

  private void refuse(Message.Brief brief, String reason) {
    pending = null;
    inbox.send(new Message.Unfit(brief.id(), reason));
  }

  /** Returns null once the parent has gone. */
  private Message.@Nullable Brief await() {
    while (!dismissed && (pending == null || inbox.hasMail())) {
      Message message = inbox.next();
      dismissed = message == null;
      accept(message);
    }
    return dismissed ? null : pending;
  }

  private void accept(@Nullable Message message) {
    if (message instanceof Message.Over) {
      pending = null;
    } else if (message instanceof Message.Brief brief) {
      pending = brief;
      if (!brief.test().launcher().isNamedAs(answered)) {
        answered = brief.test().launcher();
        answers.clear();
      }
      brief.answers().forEach(answer -> answers.put(answer.call(), answer));
      adopt(brief.properties());
    }
  }

  private static void adopt(Map<String, String> properties) {
    Set<String> names = new HashSet<>(System.getProperties().stringPropertyNames());
    names.addAll(properties.keySet());
    for (String name : names) {
      String value = properties.get(name);
      boolean adopted =
          !Objects.equals(value, System.getProperty(name))
              && OWN_PROPERTIES.stream().noneMatch(name::startsWith);
      if (adopted && value == null) {
        System.clearProperty(name);
      } else if (adopted) {
        System.setProperty(name, value);
      }
    }
  }
}
