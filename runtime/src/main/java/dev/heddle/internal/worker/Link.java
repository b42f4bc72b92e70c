package dev.heddle.internal.worker;

import dev.heddle.internal.schedule.TestId;
import dev.heddle.internal.worker.wire.Framing;
import dev.heddle.internal.worker.wire.RecordCodec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The parent's end of the pipes to a worker. It has no thread, which an exploration would have to
 * reckon with: its owner polls it between executions.
 */
public final class Link {
  private static final long PAUSE_NANOS = 100_000;

  final List<String> command;

  private final Process process;
  private final Framing framing = new Framing();
  private final AnswerLog.Cursor answers = new AnswerLog.Cursor();
  private @Nullable TestId launcher;
  private boolean started;
  private boolean used;
  private Message.@Nullable Brief unsent;
  private String trouble = "";

  /** A worker ends when its input does, and so with this JVM, however that ends. */
  public Link(List<String> command) throws IOException {
    this.command = command;
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // What these hold is already among the JVM's options.
    builder
        .environment()
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    process = builder.start();
  }

  /** The answers that this worker has not been sent, which count as sent from now on. */
  public List<Message.Answer> newAnswers(TestId test) {
    launcher = test.launcher();
    return AnswerLog.since(unsent == null ? answers : answers.rewound(), test);
  }

  /** A brief waits until the worker reads, so that a large one cannot block this JVM. */
  public void send(Message message) {
    if (!started) {
      unsent = message instanceof Message.Brief brief ? brief : null;
      if (unsent == null) {
        answers.rewound();
      }
      return;
    }
    try {
      Framing.write(RecordCodec.encode(Message.class, message), process.getOutputStream());
    } catch (IOException e) {
      lose("a worker ended");
    }
  }

  /** Returns null if there is no message now. */
  public @Nullable Message poll() {
    try {
      boolean alive = process.isAlive();
      byte[] frame = trouble.isEmpty() ? nextFrame() : null;
      if (frame == null && !alive) {
        lose("a worker ended with status " + process.exitValue());
      }
      Message message = frame == null ? null : RecordCodec.decode(Message.class, frame);
      return message instanceof Message.Hello ? greeted() : message;
    } catch (IOException | UncheckedIOException e) {
      lose("a worker could not be understood: " + e.getMessage());
      return null;
    }
  }

  /** Returns null if the worker is lost, time is up, or the calling thread is interrupted. */
  public @Nullable Message await(long nanos) {
    long start = System.nanoTime();
    Message message = poll();
    for (long waited = 0;
        message == null && !isLost() && waited < nanos && !Thread.currentThread().isInterrupted();
        waited = System.nanoTime() - start) {
      pause(waited);
      message = poll();
    }
    return message;
  }

  /** Waits a little between polls, and longer the longer that has gone on. */
  public static void pause(long waitedNanos) {
    LockSupport.parkNanos(Math.min(PAUSE_NANOS + waitedNanos / 32, 100 * PAUSE_NANOS));
  }

  /** Whether an earlier search has had it. */
  public boolean isUsed() {
    return used;
  }

  /** Ends its part in a search. */
  void release() {
    used = true;
    send(new Message.Over());
  }

  /** Lets it go on from a call of Heddle, if it is running the same test. */
  void handOn(TestId call) {
    if (started
        && call.launcher().isNamedAs(launcher)
        && command.contains(WorkerCommand.MAIN_CLASS)) {
      send(new Message.Answers(call, newAnswers(call)));
    }
  }

  public boolean isLost() {
    return !trouble.isEmpty();
  }

  /** Why it is lost, with its last words. */
  public String trouble() {
    return framing.noise().isEmpty() ? trouble : trouble + " (" + framing.noise() + ")";
  }

  /** Ends the worker at once. */
  public void lose(String why) {
    trouble = trouble.isEmpty() ? why : trouble;
    process.descendants().forEach(ProcessHandle::destroy);
    process.toHandle().destroyForcibly();
  }

  /** Lets the worker tear its test down and end. */
  public void dismiss() {
    trouble = trouble.isEmpty() ? "a worker was dismissed" : trouble;
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      lose(trouble);
    }
  }

  private byte @Nullable [] nextFrame() throws IOException {
    InputStream in = process.getInputStream();
    byte[] frame = framing.next();
    while (frame == null && in.available() > 0 && framing.fill(in)) {
      frame = framing.next();
    }
    return frame;
  }

  private @Nullable Message greeted() {
    started = true;
    Message.Brief brief = unsent;
    unsent = null;
    if (brief != null) {
      send(brief);
    }
    return null;
  }
}
