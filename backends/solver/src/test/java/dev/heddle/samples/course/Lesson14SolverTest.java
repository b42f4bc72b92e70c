package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Options;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.junit.ExploreInterleavings;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** No test can try four billion inputs. A solver can reason about all of them. */
class Lesson14SolverTest {
  private AtomicInteger turn;

  @BeforeEach
  void makeTheCounter() {
    turn = new AtomicInteger();
  }

  /** It fails only where the counter overflows, which a server does after some weeks. */
  @Test
  void aRemainderCanBeNegative() {
    Exploration exploration =
        Heddle.explore(
            Options.defaults().withStrategy(Strategy.SOLVE),
            () -> pickTwoServers(number -> number % 4));

    assertEquals(Verdict.FAILED, exploration.verdict());
    assertTrue(exploration.failure().orElseThrow().message().contains("out of bounds"));
  }

  @ExploreInterleavings(strategy = Strategy.SOLVE, requireComplete = true)
  void aMaskIsRightForEveryStart() throws InterruptedException {
    pickTwoServers(number -> number & 3);
  }

  private void pickTwoServers(IntUnaryOperator server) throws InterruptedException {
    int[] requests = new int[4];
    turn.set(Heddle.anyInt(0, Integer.MAX_VALUE));
    Runnable request = () -> requests[server.applyAsInt(turn.addAndGet(1))]++;
    Thread other = new Thread(request);
    other.start();
    request.run();
    other.join();
    assertEquals(2, requests[0] + requests[1] + requests[2] + requests[3]);
  }
}
