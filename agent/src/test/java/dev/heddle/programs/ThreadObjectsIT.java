package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A thread's attributes and stack. */
@SuppressWarnings("ThreadPriorityCheck")
class ThreadObjectsIT {
  @Test
  void attributesAreVariables() {
    assertThat(
            outcomes(
                () -> {
                  Thread thread =
                      start(
                          () ->
                              Heddle.observe(
                                  Thread.currentThread().getContextClassLoader() == null));
                  thread.setContextClassLoader(null);
                  thread.join();
                }))
        .containsExactly("false", "true");
  }

  @Test
  void aHandlerCanComeTooLate() {
    fails(
        EXCEPTION,
        () -> start(() -> check(false)).setUncaughtExceptionHandler((thread, thrown) -> {}));
  }

  @Test
  void aThreadLeavesItsGroupAsItEnds() {
    assertThat(outcomes(() -> Heddle.observe(start(() -> {}).getThreadGroup() == null)))
        .containsExactly("false", "true");
  }

  @Test
  void aWaitingThreadShowsWhereItWaits() {
    assertThat(
            outcomes(
                () -> {
                  CountDownLatch latch = new CountDownLatch(1);
                  Thread waiter = start(latch::await);
                  Thread.sleep(1);
                  check(Thread.getAllStackTraces().containsKey(waiter));
                  Heddle.observe(
                      Stream.of(waiter.getStackTrace())
                          .limit(3)
                          .map(StackTraceElement::getMethodName)
                          .toList());
                  latch.countDown();
                  waiter.join();
                  check(waiter.getStackTrace().length == 0);
                }))
        .containsExactly("[park, park, await]");
  }

  @Test
  void everyExecutionSeesOneDepth() throws Exception {
    var method = ThreadObjectsIT.class.getDeclaredMethod("depths");
    Box box = new Box();
    Scenario look =
        () -> {
          box.ordered = 1;
          box.ordered = 2;
          Heddle.observe(method.invoke(null));
        };
    assertThat(outcomes(() -> together(look, look))).hasSize(1);
  }

  static String depths() {
    return new Throwable().getStackTrace().length
        + " "
        + StackWalker.getInstance().walk(Stream::count);
  }
}
