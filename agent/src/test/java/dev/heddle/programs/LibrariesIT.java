package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.survives;
import static dev.heddle.programs.Programs.together;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Scenario;
import io.netty.buffer.Unpooled;
import io.netty.util.HashedWheelTimer;
import io.netty.util.concurrent.DefaultEventExecutor;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.core.Observable;
import io.reactivex.rxjava3.schedulers.Schedulers;
import io.reactivex.rxjava3.subjects.PublishSubject;
import java.io.StringWriter;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import kotlin.LazyKt;
import kotlin.LazyThreadSafetyMode;
import org.jctools.maps.NonBlockingHashMap;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.SpscArrayQueue;
import org.junit.jupiter.api.Test;

/** Caffeine, JCTools, RxJava, Netty, Kotlin's library and log4j, used rightly and wrongly. */
class LibrariesIT {
  @Test
  void caffeineComputesOnce() {
    only(
        "1",
        () -> {
          AtomicInteger loads = new AtomicInteger();
          var cache =
              Caffeine.newBuilder()
                  .maximumSize(1)
                  .<String, Integer>build(key -> loads.incrementAndGet());
          together(() -> check(cache.get("k") == 1), () -> check(cache.get("k") == 1));
          Heddle.observe(loads);
        });
  }

  @Test
  void caffeineLoadsAsynchronously() {
    only(
        "1",
        () ->
            Heddle.observe(
                Caffeine.newBuilder()
                    .expireAfterWrite(1, MINUTES)
                    .buildAsync(String::length)
                    .get("k")
                    .get()));
  }

  @Test
  void caffeineKeepsAStaleValueThatIsPutAfterAnInvalidation() {
    fails(
        EXCEPTION,
        () -> {
          var cache = Caffeine.newBuilder().<String, Integer>build();
          Box source = new Box();
          together(
              () -> cache.put("k", source.ordered),
              () -> {
                source.ordered = 1;
                cache.invalidate("k");
              });
          check(cache.get("k", key -> source.ordered) == 1);
        });
  }

  @Test
  void aMultiProducerQueueLosesNothing() {
    assertThat(
            outcomes(
                options().withMemoryModel(MemoryModel.PSO),
                () -> {
                  var queue = new MpscArrayQueue<Integer>(2);
                  start(() -> queue.offer(1));
                  start(() -> queue.offer(2));
                  Heddle.observe(take(queue) + take(queue));
                }))
        .containsExactly("3");
  }

  @Test
  void aSingleProducerQueueCannotHaveTwo() {
    fails(
        EXCEPTION,
        () -> {
          var queue = new SpscArrayQueue<Integer>(4);
          together(() -> queue.offer(1), () -> queue.offer(2));
          check(queue.size() == 2);
        });
  }

  @Test
  void aNonBlockingMapPicksOneWinner() {
    only(
        "1",
        () -> {
          var map = new NonBlockingHashMap<String, Integer>();
          together(() -> map.putIfAbsent("k", 1), () -> map.putIfAbsent("k", 2));
          Heddle.observe(map.size());
        });
  }

  @Test
  void aSerialisedSubjectCallsOneAtATime() {
    only("2", () -> Heddle.observe(emitTwice(true)));
  }

  @Test
  void aPlainSubjectDoesNot() {
    fails(EXCEPTION, () -> check(emitTwice(false) == 2));
  }

  @Test
  void aFlowCrossesAnExecutor() {
    only(
        "[1, 2]",
        () ->
            Heddle.observe(
                Flowable.range(1, 2)
                    .observeOn(Schedulers.from(Executors.newSingleThreadExecutor()))
                    .toList()
                    .blockingGet()));
  }

  @Test
  void aFlowIsDelayedOnTheSharedScheduler() {
    only("1", () -> Heddle.observe(Observable.just(1).delay(1, MINUTES).blockingFirst()));
  }

  @Test
  void anEventLoopRunsATask() {
    only(
        "1",
        () -> {
          var loop = new DefaultEventExecutor();
          Heddle.observe(loop.submit(() -> 1).get());
          loop.shutdownGracefully(0, 1, SECONDS).sync();
        });
  }

  @Test
  void aWheelTimerFires() {
    only(
        "true",
        () -> {
          var timer = new HashedWheelTimer(1, SECONDS);
          var fired = new CountDownLatch(1);
          timer.newTimeout(timeout -> fired.countDown(), 2, SECONDS);
          Heddle.observe(fired.await(1, MINUTES));
          timer.stop();
        });
  }

  @Test
  void aBufferCannotBeRetainedAfterItsRelease() {
    fails(
        EXCEPTION,
        () -> {
          var buffer = Unpooled.buffer(4);
          together(buffer::retain, buffer::release);
        });
  }

  @Test
  void kotlinsLazyRunsOnceOnlyIfSynchronised() {
    only("1", () -> Heddle.observe(initialisations(LazyThreadSafetyMode.SYNCHRONIZED)));
    fails(EXCEPTION, () -> check(initialisations(LazyThreadSafetyMode.PUBLICATION) == 1));
  }

  @Test
  void log4jKeepsLinesWhole() {
    only(
        "4",
        () -> {
          var text = new StringWriter();
          var logger = org.apache.log4j.Logger.getLogger("programs");
          logger.addAppender(
              new org.apache.log4j.WriterAppender(new org.apache.log4j.PatternLayout("%m;"), text));
          together(() -> logger.info("a"), () -> logger.info("b"));
          Heddle.observe(text.toString().length());
        });
  }

  private static void only(String outcome, Scenario program) {
    assertThat(survives(program).outcomes()).containsOnlyKeys(outcome);
  }

  private static int take(Queue<Integer> queue) {
    while (true) {
      Integer head = queue.poll();
      if (head != null) {
        return head;
      }
    }
  }

  private static int emitTwice(boolean serialised) throws InterruptedException {
    PublishSubject<Integer> plain = PublishSubject.create();
    var subject = serialised ? plain.toSerialized() : plain;
    Box box = new Box();
    var subscription = subject.subscribe(item -> box.plain++);
    together(() -> subject.onNext(1), () -> subject.onNext(2));
    subscription.dispose();
    return box.plain;
  }

  private static int initialisations(LazyThreadSafetyMode mode) throws InterruptedException {
    AtomicInteger runs = new AtomicInteger();
    var lazy = LazyKt.lazy(mode, runs::incrementAndGet);
    together(lazy::getValue, lazy::getValue);
    return runs.get();
  }
}
