package dev.heddle.internal.spark.relay;

import dev.heddle.internal.worker.Inbox;
import dev.heddle.internal.worker.Message;
import dev.heddle.internal.worker.wire.RecordCodec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The main class of a relay, which to its parent is one worker with many slots. */
public final class RelayMain {
  private static final long LOOK_MILLIS = 50;

  private RelayMain() {}

  /** The argument is the file with the charter. */
  @SuppressWarnings("FutureReturnValueIgnored") // The relay catches what its steps throw.
  public static void main(String[] arguments) throws IOException {
    Charter charter = RecordCodec.decode(Charter.class, Files.readAllBytes(Path.of(arguments[0])));
    Cargo cargo = new Cargo();
    // Spark's files go with ours, since it may not get the time to remove them.
    System.setProperty("java.io.tmpdir", cargo.folder.toString());
    Inbox inbox = Inbox.open();
    try {
      CompletableFuture<Driver> driver = CompletableFuture.supplyAsync(() -> start(charter, cargo));
      ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
      Relay relay = new Relay(charter.master(), driver, thread, inbox::send);
      thread.scheduleWithFixedDelay(
          () -> relay.post(relay::look), 0, LOOK_MILLIS, TimeUnit.MILLISECONDS);
      for (Message next = inbox.next(); next != null; next = inbox.next()) {
        Message message = next;
        relay.post(() -> relay.accept(message));
      }
    } finally {
      cargo.discard();
      // Spark's shutdown hook stops the context. The inbox halts this JVM if that is slow.
      System.exit(0);
    }
  }

  private static Driver start(Charter charter, Cargo cargo) {
    try {
      return new Driver(charter, cargo);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
