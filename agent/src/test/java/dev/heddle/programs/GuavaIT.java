package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.survives;
import static dev.heddle.programs.Programs.together;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.eventbus.EventBus;
import com.google.common.eventbus.Subscribe;
import com.google.common.util.concurrent.AbstractExecutionThreadService;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.RateLimiter;
import com.google.common.util.concurrent.SettableFuture;
import com.google.common.util.concurrent.Striped;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

@SuppressWarnings("LockNotBeforeTry")
class GuavaIT {
  @Test
  void aLoadingCacheLoadsOnce() {
    assertThat(
            survives(
                    () -> {
                      AtomicInteger loads = new AtomicInteger();
                      var cache =
                          CacheBuilder.newBuilder()
                              .maximumSize(2)
                              .<String, Integer>build(CacheLoader.from(loads::incrementAndGet));
                      together(() -> cache.get("k"), () -> cache.get("k"));
                      Heddle.observe(loads);
                    })
                .outcomes())
        .containsOnlyKeys("1");
  }

  @Test
  void entriesExpireInVirtualTime() {
    assertThat(
            outcomes(
                () -> {
                  var cache =
                      CacheBuilder.newBuilder()
                          .weakKeys()
                          .expireAfterWrite(Duration.ofMinutes(5))
                          .<String, String>build();
                  cache.put("k", "v");
                  MINUTES.sleep(6);
                  Heddle.observe(cache.getIfPresent("k"));
                }))
        .containsExactly("null");
  }

  @Test
  void checkingThenPuttingLosesAnUpdate() {
    fails(
        EXCEPTION,
        () -> {
          var map = CacheBuilder.newBuilder().<String, Integer>build().asMap();
          Scenario add = () -> map.put("k", map.getOrDefault("k", 0) + 1);
          together(add, add);
          check(map.get("k") == 2);
        });
  }

  @Test
  void futuresCombine() {
    assertThat(
            survives(
                    () -> {
                      SettableFuture<Integer> one = SettableFuture.create();
                      SettableFuture<Integer> other = SettableFuture.create();
                      start(() -> one.set(1));
                      start(() -> other.set(2));
                      Heddle.observe(Futures.allAsList(one, other).get(1, SECONDS));
                    })
                .outcomes())
        .containsOnlyKeys("[1, 2]");
  }

  @Test
  void cancellingRacesWithSetting() {
    assertThat(
            outcomes(
                () -> {
                  SettableFuture<Integer> future = SettableFuture.create();
                  together(() -> future.set(1), () -> future.cancel(false));
                  Heddle.observe(future.isCancelled());
                }))
        .containsExactlyInAnyOrder("true", "false");
  }

  @Test
  void aRateLimiterSpacesItsCallers() {
    assertThat(
            outcomes(
                () -> {
                  RateLimiter limiter = RateLimiter.create(0.1);
                  long start = System.nanoTime();
                  together(limiter::acquire, limiter::acquire);
                  Heddle.observe(Math.round((System.nanoTime() - start) / 1e9));
                }))
        .containsExactly("10");
  }

  @Test
  void aServiceStartsAndStops() {
    assertThat(
            survives(
                    () -> {
                      Semaphore stop = new Semaphore(0);
                      var service =
                          new AbstractExecutionThreadService() {
                            @Override
                            protected void run() {
                              stop.acquireUninterruptibly();
                            }

                            @Override
                            protected void triggerShutdown() {
                              stop.release();
                            }
                          };
                      service.startAsync().awaitRunning();
                      service.stopAsync().awaitTerminated();
                      Heddle.observe(service.state());
                    })
                .outcomes())
        .containsOnlyKeys("TERMINATED");
  }

  @Test
  void anEventBusSerialisesASubscriber() {
    assertThat(
            survives(
                    () -> {
                      EventBus bus = new EventBus();
                      Box box = new Box();
                      bus.register(
                          new Object() {
                            @Subscribe
                            public void on(String event) {
                              box.plain++;
                            }
                          });
                      together(() -> bus.post("a"), () -> bus.post("b"));
                      Heddle.observe(box.plain);
                    })
                .outcomes())
        .containsOnlyKeys("2");
  }

  @Test
  void stripesTakenInEitherOrderDeadlock() {
    fails(
        DEADLOCK,
        () -> {
          Striped<Lock> stripes = Striped.lazyWeakLock(2);
          together(
              () -> nest(stripes.getAt(0), stripes.getAt(1)),
              () -> nest(stripes.getAt(1), stripes.getAt(0)));
        });
  }

  private static void nest(Lock outer, Lock inner) {
    outer.lock();
    inner.lock();
    inner.unlock();
    outer.unlock();
  }
}
