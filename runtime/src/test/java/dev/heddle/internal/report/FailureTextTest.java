package dev.heddle.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.report.result.Diagnosis;
import dev.heddle.internal.report.result.Diagnosis.Mark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Pins whole reports. After a deliberate change, run with -Dgolden.update and read the diff. */
class FailureTextTest {
  private static final Path GOLDEN = Path.of("src/test/resources/dev/heddle/internal/report");

  private final ScheduleBuilder trace =
      new ScheduleBuilder().thread("0.1", "Thread-0").thread("0.2", "Thread-1");

  @Test
  void lostUpdate() throws IOException {
    trace.steps(
        """
        0   | begin
        0   | start | Thread | | Thread-0 | | BankTest.java:20 | Thread.start
        0   | read  | Account.balance | 1 | 0 | | Account.java:8
        0.1 | begin
        0.1 | read  | Account.balance | 1 | 0 | | Account.java:8
        0.1 | write | Account.balance | 1 | 1 | | Account.java:8
        0.1 | write | Log.size        | 1 | 1 | | Account.java:9 | | local
        0.1 | end
        0   | write | Account.balance | 1 | 1 | | Account.java:8
        0   | join  | Thread | | Thread-0 | | BankTest.java:22 | Thread.join
        """);
    assertGolden("lost-update", "EXCEPTION", "java.lang.AssertionError: expected 2 but was 1");
  }

  @Test
  void storeBuffering() throws IOException {
    trace.steps(
        """
        0.1 | buffer | Flags.x | 1 | 1 | 1 | Flags.java:5
        0.1 | read   | Flags.y | 1 | 0 |   | Flags.java:6
        0.2 | buffer | Flags.y | 1 | 1 | 1 | Flags.java:10
        0.2 | read   | Flags.x | 1 | 0 |   | Flags.java:11
        0.1 | flush  | Flags.x | 1 | 1 | 1 | Flags.java:5
        0.2 | flush  | Flags.y | 1 | 1 | 1 | Flags.java:10
        0.2 | fence  |         |   |   |   | Flags.java:12
        """);
    trace.diagnosed(
        new Diagnosis(
            List.of(new Mark(1, "delayed past step 2"), new Mark(2, "overtakes step 1")),
            List.of("The failure needs TSO: the test is verified under SC."),
            List.of("Make the field Flags.x volatile.", "Make the field Flags.y volatile.")));
    assertGolden("store-buffering", "EXCEPTION", "java.lang.AssertionError: both entered");
  }

  @Test
  void deadlock() throws IOException {
    trace.steps(
        """
        0   | choose   |               |   |       | 1 | BankTest.java:18
        0.1 | lock     | Account       | 1 |       |   | Account.java:14
        0.1 | sleep    |               |   | 10 ms |   | Account.java:15
        0.2 | try lock | ReentrantLock | 3 | true  |   | Account.java:12
        0.2 | lock     | Account       | 2 |       |   | Account.java:14
            | idle     |               |   | 10 ms
        """);
    assertGolden(
        "deadlock",
        "DEADLOCK",
        "no thread can run\nThread-0 waits for Account#2\nThread-1 waits for Account#1");
  }

  @Test
  void callsIntoTheJdk() throws IOException {
    trace.steps(
        """
        0   | read   | HashMap.table       | 1 | null   | | Bank.java:7 | HashMap.put
        0.1 | read   | HashMap.table       | 1 | null   | | Bank.java:7 | HashMap.put
        0.1 | write  | HashMap.table       | 1 | Node[] | | Bank.java:7 | HashMap.put
        0.1 | write  | HashMap.size        | 1 | 1      | | Bank.java:7 | HashMap.put
        0.1 | read   | HashMap.threshold   | 1 | 12     | | Bank.java:7 | HashMap.put
        0.1 | read   | HashMap.table       | 1 | Node[] | | Bank.java:7 | HashMap.get
        0.1 | read   | Node.value          | 2 | "a"    | | Bank.java:7 | HashMap.get
        0.2 | update | AtomicInteger.value | 3 | 1 -> 2 | | Bank.java:8 | AtomicInteger.addAndGet
        0.2 | update | AtomicInteger.value | 3 | 2 -> 3 | | Bank.java:9 | AtomicInteger.addAndGet
        0   | write  | HashMap.table       | 1 | Node[] | | Bank.java:7 | HashMap.put
        """);
    assertGolden("jdk-calls", "EXCEPTION", "java.lang.AssertionError: an entry was lost");
  }

  @Test
  void callsThatReturn() throws IOException {
    trace.steps(
        """
        0   | read  | HashMap.table | 1 | null | | Bank.java:7  | HashMap.get   | | | | null
        0   | read  | HashMap.table | 1 | null | | Bank.java:7  | HashMap.get   | | | | null
        0   | lock  | Segment       | 1 |      | | Cache.java:3 | |       | Cache.put | Bank.java:8
        0   | write | Segment.count | 1 | 1    | | Cache.java:4 | |       | Cache.put | Bank.java:8
        0.1 | read  | Segment.count | 1 | 1    | | Cache.java:9 | |       | Cache.size | Bank.java:9 | 1
        0   | unlock | Segment      | 1 |      | | Cache.java:5 | |       | Cache.put | Bank.java:8 | void
        0.1 | read  | Segment.count | 1 | 1    | | Cache.java:6 | |       | Cache.get | Bank.java:10
        0.1 | read  | Entry.value   | 1 | "a"  | | Cache.java:7 | | local | Cache.get | Bank.java:10 | "a"
        0   | start | Thread | | Thread-1 | | Bank.java:11 | Pool.submit | | | | FutureTask#1
        """);
    trace.diagnosed(
        new Diagnosis(List.of(new Mark(5, "passes if before step 4")), List.of(), List.of()));

    assertGolden("results", "EXCEPTION", "java.lang.AssertionError");
  }

  @Test
  void timeoutsAndInterrupts() throws IOException {
    trace.steps(
        """
        0   | join | Thread | | Thread-0 | | Bank.java:5 | Thread.join | | | | | 50 ms
        0   | park | Thread | |          | | Bank.java:6 | FutureTask.get | | | | | 1000 ms
        0   | read | FutureTask.state | 1 | 0 | | Bank.java:6 | FutureTask.get
        0   | interrupt | Thread.interrupted | | Thread-0 | | Bank.java:7 | Thread.interrupt
        0.1 | interrupt | Thread.interrupted | | false -> true | | Bank.java:8 | Thread.interrupt
        """);

    assertGolden("timeouts", "EXCEPTION", "java.util.concurrent.TimeoutException");
  }

  @Test
  void aPoolsOwnWorkIsOnlyNamed() throws IOException {
    trace.steps(
        """
        0   | update | AtomicInteger.value | 1 | 0 -> 1   | | Bank.java:5 | ThreadPoolExecutor.execute
        0   | start  | Thread              |   | Thread-0 | | Bank.java:5 | ThreadPoolExecutor.execute
        0.1 | read   | AtomicInteger.value | 1 | 1        | |             | ThreadPoolExecutor.runWorker
        0.1 | update | FutureTask.runner   | 1 | a -> b   | |             | FutureTask.run
        0.1 | write  | AtomicInteger.value | 2 | 1        | | Bank.java:6 | AtomicInteger.set
        0.1 | write  | AtomicInteger.value | 2 | 2        | | Bank.java:6 | AtomicInteger.set
        0.1 | lock   | ReentrantLock       | 1 |          | |             | ThreadPoolExecutor.runWorker
        0.1 | wait   | Condition           | 1 |          | |             | ThreadPoolExecutor.runWorker
        0   | read   | FutureTask.state    | 1 | 2        | | Bank.java:7 | FutureTask.get
        """);
    assertGolden("pool", "EXCEPTION", "java.lang.AssertionError");
  }

  @Test
  void librariesOnFourThreads() throws IOException {
    trace
        .thread("0.1", "DefaultDispatcher-worker-1 @coroutine#2")
        .thread("0.2", "DefaultDispatcher-worker-2");
    trace.thread("0.3", "housekeeper").thread("0.4", "DefaultDispatcher-worker-3");
    trace.steps(
        """
        0   | lock   | Object | 1 | | | Cache.java:1 | | | Extension.before | | | | spring-test
        0   | unlock | Object | 1 | | | Cache.java:2 | | | Extension.prepare | | | | spring-test
        0   | start  | Thread | | worker-1 | | Pool.kt:5 | | | BuildersKt.launch$default | Bank.kt:7
        0.1 | read   | Queue.head | 1 | null | | Queue.kt:3 | | | Pool$Worker.runWorker | | | | pools
        0   | start  | Thread | | worker-2 | | Pool.kt:5 | | | BuildersKt.launch$default | Bank.kt:7
        0.1 | write  | Queue.head | 1 | null | | Queue.kt:4 | | | Pool$Worker.runWorker | | | | pools
        0   | start  | Thread | | housekeeper | | Pool.kt:6 | | | BuildersKt.launch$default | Bank.kt:7
        0   | start  | Thread | | worker-3 | | Pool.kt:5 | | | BuildersKt.launch$default | Bank.kt:7 | Job#1
        0   | read   | Job.state | 1 | 0 | | Job.kt:8 | | | Job.await | Bank.kt:8
        0.3 | write  | Pool.idle | 1 | 0 | | Pool.kt:9 | | | Pool.tidy | | | | pools
        0.1 | read   | AtomicInteger.value | 4 | 0 | | Bank.kt:9 | AtomicInteger.get | | | | | | | Tickets.n
        0.4 | read   | Lock._state$volatile | 1 | 0 | | Lock.kt:2 | | | Lock.take-JP2dKIU | Bank.kt:10
        0.4 | update | Lock._state$volatile | 1 | 0 -> 1 | | Lock.kt:3 | | | Lock.take-JP2dKIU | Bank.kt:10
        0.4 | write  | Lock.owner | 1 | Job#1 | | Lock.kt:4 | | | Lock.take-JP2dKIU | Bank.kt:10 | Unit#1
        0.2 | update | Lock._state$volatile | 1 | 1 -> 2 | | Lock.kt:3 | | | Lock.take | Bank.kt:10 | COROUTINE_SUSPENDED
        0   | park   | Thread | | | | Job.kt:9 | | | Job.await | Bank.kt:8 | 1
        """);
    List<Mark> marks =
        List.of(new Mark(13, "passes if after step 15"), new Mark(15, "passes if before step 13"));
    trace.diagnosed(new Diagnosis(marks, List.of(), List.of()));
    assertGolden("libraries", "EXCEPTION", "java.lang.AssertionError");
  }

  @Test
  void fiftyThreads() throws IOException {
    for (int thread = 1; thread <= 50; thread++) {
      trace.thread("0." + thread, thread <= 2 ? "twin" : "writer-" + thread);
      trace.steps("0.%1$s | write | int[%1$s] | 1 | 1 | | Bank.java:30".formatted(thread));
    }
    assertGolden("fifty-threads", "EXCEPTION", "java.lang.AssertionError");
  }

  private void assertGolden(String name, String kind, String message) throws IOException {
    String report = Reports.failure(trace.failing(kind, message)) + "\n";
    Path golden = GOLDEN.resolve(name + ".txt");
    if (Boolean.getBoolean("golden.update")) {
      Files.writeString(golden, report);
    }
    assertThat(golden).usingCharset(UTF_8).hasContent(report);
  }
}
