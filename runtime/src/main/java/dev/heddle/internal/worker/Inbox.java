package dev.heddle.internal.worker;

import dev.heddle.internal.collect.PlainList;
import dev.heddle.internal.scheduler.carrier.CarrierThread;
import dev.heddle.internal.worker.wire.Framing;
import dev.heddle.internal.worker.wire.RecordCodec;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A worker's end of the pipes: its standard input and output, which the program does not get. */
public final class Inbox implements Runnable {
  /** How long a worker whose parent has gone may take to tear its test down. */
  private static final long FAREWELL_MILLIS = 2_000;

  private final InputStream in = new FileInputStream(FileDescriptor.in);
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private final List<byte[]> frames = new PlainList<>();
  private volatile boolean hasMail;
  private boolean closed;

  private Inbox() {}

  public static Inbox open() {
    Inbox inbox = new Inbox();
    System.setIn(InputStream.nullInputStream());
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
    // Explorations know that such a thread is not the program's.
    new CarrierThread("heddle-inbox", inbox).start();
    inbox.send(new Message.Hello());
    return inbox;
  }

  /**
   * Ends this JVM and what it has started. Shutdown hooks would write a second time what the parent
   * writes, such as a coverage file.
   */
  public static void halt() {
    try {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroy);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  /** Returns false if the thread is interrupted first, as a test is whose time is up. */
  public synchronized boolean awaitMail() {
    try {
      while (!hasMail) {
        wait();
      }
      return true;
    } catch (InterruptedException e) {
      return false;
    }
  }

  /** Whether {@link #next} would return at once. */
  public boolean hasMail() {
    return hasMail;
  }

  /** Waits for a message. Returns null once the parent has gone. */
  public @Nullable Message next() {
    byte[] frame = nextFrame();
    return frame == null ? null : RecordCodec.decode(Message.class, frame);
  }

  public void send(Message message) {
    byte[] content = RecordCodec.encode(Message.class, message);
    try {
      synchronized (out) {
        Framing.write(content, out);
      }
    } catch (IOException parentHasGone) {
      close();
    }
  }

  @Override
  public void run() {
    try {
      read();
      Thread.sleep(FAREWELL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      halt();
    }
  }

  private void read() {
    Framing framing = new Framing();
    try {
      while (framing.fill(in)) {
        for (byte[] frame = framing.next(); frame != null; frame = framing.next()) {
          deliver(frame);
        }
      }
    } catch (IOException broken) {
      // That is as good as the end.
    }
    close();
  }

  private synchronized void deliver(byte[] frame) {
    frames.add(frame);
    hasMail = true;
    notifyAll();
  }

  private synchronized void close() {
    closed = hasMail = true;
    notifyAll();
  }

  private synchronized byte @Nullable [] nextFrame() {
    while (!awaitMail()) {
      // Only the parent says when a worker is done.
    }
    byte[] frame = frames.isEmpty() ? null : frames.remove(0);
    hasMail = closed || !frames.isEmpty();
    return frame;
  }
}
