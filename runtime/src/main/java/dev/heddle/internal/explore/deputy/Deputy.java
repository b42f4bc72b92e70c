package dev.heddle.internal.explore.deputy;

import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.schedule.Venue;
import dev.heddle.internal.worker.Inbox;
import dev.heddle.internal.worker.Message;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A worker's main loop. It runs the test class or the main method that its brief names, as any JVM
 * would, and takes over where that would begin to explore. It stays there until it is sent on. So
 * it follows its parent through a class, whose set-up runs once here too.
 */
public final class Deputy {
  /** Runs the class of a test, or a main method. */
  public interface Launcher {
    /** Returns what went wrong, or nothing. */
    String launch(TestId test);
  }

  /** Unwinds a test whose call of Heddle will get no answer. */
  private static final class Recall extends Error {
    private static final long serialVersionUID = 1;
  }

  private static volatile @Nullable Deputy onDuty;

  private final Inbox inbox;
  private final Map<Integer, Message.Answer> answers = new HashMap<>();

  /** The latest, until it has been dealt with. */
  private Message.@Nullable Brief pending;

  private @Nullable TestId answered;
  private volatile Message.@Nullable Brief launched;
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
      String trouble = launcher.launch(brief.test().launcher());
      deputy.refuseIfPending(
          brief, "a worker did not come to it" + (trouble.isEmpty() ? "" : " (" + trouble + ")"));
    }
  }

  /** The brief for which this JVM is running a class; null if it is no worker. */
  public static Message.@Nullable Brief launchedFor() {
    Deputy deputy = onDuty;
    return deputy == null ? null : deputy.launched;
  }

  /** For a worker that has come to a test. It returns once its parent wants another. */
  public static void meet(TestId test, Errand errand) {
    Deputy deputy = Objects.requireNonNull(onDuty);
    synchronized (deputy) {
      for (Message.Brief brief = deputy.await();
          brief != null && brief.test().isNamedAs(test) && deputy.fits(brief);
          brief = deputy.await()) {
        deputy.carryOut(brief, errand);
      }
    }
  }

  /**
   * Likewise. Returns whether the test is to run, since the parent wants a call of Heddle in it.
   */
  public static boolean leadsToACall(TestId test) {
    Deputy deputy = Objects.requireNonNull(onDuty);
    Message.Brief brief = deputy.await();
    return brief != null
        && brief.test().kind() == TestId.Kind.CALL
        && brief.test().launcher().isNamedAs(test)
        && deputy.fits(brief);
  }

  /**
   * For a call of Heddle: what it came to in the parent. Null if this JVM has to find that itself.
   */
  static Message.@Nullable Answer meetCall(TestId call, Errand errand) {
    Deputy deputy = onDuty;
    Launch launch = call.launch();
    return deputy == null || launch == null ? null : deputy.answer(call, launch, errand);
  }

  private synchronized Message.Answer answer(TestId call, Launch launch, Errand errand) {
    while (!call.launcher().isNamedAs(answered) || !answers.containsKey(launch.call())) {
      Message.Brief brief = pending;
      Launch wanted = brief == null ? null : brief.test().launch();
      if (dismissed || (brief == null && !inbox.awaitMail())) {
        throw recall(launch);
      } else if (brief == null || inbox.hasMail()) {
        receive();
      } else if (wanted == null || !brief.test().launcher().isNamedAs(call.launcher())) {
        throw recall(launch);
      } else if (wanted.call() == launch.call() && brief.test().isNamedAs(call)) {
        carryOut(brief, errand);
      } else {
        refuseIfPending(brief, "a worker came to another call of Heddle");
      }
    }
    return Objects.requireNonNull(answers.get(launch.call()));
  }

  /** A main method might catch the error and go on, with effects that its user never asked for. */
  private static Error recall(Launch launch) {
    if (launch.kind() == TestId.Kind.MAIN) {
      Inbox.halt();
    }
    return new Recall();
  }

  /** Whether the set-up has been put off is settled for the whole class. */
  private boolean fits(Message.Brief brief) {
    Message.Brief first = Objects.requireNonNull(launched);
    return (brief.venue() == Venue.FRESH_WITH_SET_UP) == (first.venue() == Venue.FRESH_WITH_SET_UP);
  }

  private void carryOut(Message.Brief brief, Errand errand) {
    pending = null;
    Thread.currentThread().setName(brief.threadName());
    try {
      if (!brief.subject().equals(errand.subject())) {
        inbox.send(
            new Message.Unfit(
                brief.id(), "a worker came to it with other arguments: " + errand.subject()));
      } else if (brief.plan() == null) {
        inbox.send(new Message.Ready(brief.id(), 1, 0));
        inbox.send(SoloRun.explore(brief, errand));
      } else {
        accept(PartJob.serve(brief, errand.body(), inbox));
      }
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      inbox.send(new Message.Unfit(brief.id(), "a worker failed with " + e));
    }
  }

  private synchronized void refuseIfPending(Message.Brief brief, String reason) {
    if (pending != null && pending.id() == brief.id()) {
      pending = null;
      inbox.send(new Message.Unfit(brief.id(), reason));
    }
  }

  /** Returns null once the parent has gone. */
  private synchronized Message.@Nullable Brief await() {
    while (!dismissed && (pending == null || inbox.hasMail())) {
      receive();
    }
    return dismissed ? null : pending;
  }

  private void receive() {
    Message message = inbox.next();
    dismissed = message == null;
    accept(message);
  }

  private void accept(@Nullable Message message) {
    if (message instanceof Message.Over) {
      pending = null;
    } else if (message instanceof Message.Answers handed) {
      learn(handed.test(), handed.answers());
    } else if (message instanceof Message.Brief brief) {
      pending = brief;
      learn(brief.test(), brief.answers());
      ParentProperties.adopt(brief.properties());
    }
  }

  private void learn(TestId test, List<Message.Answer> news) {
    if (!test.launcher().isNamedAs(answered)) {
      answered = test.launcher();
      answers.clear();
    }
    news.forEach(answer -> answers.put(answer.call(), answer));
  }
}
