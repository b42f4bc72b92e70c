package dev.heddle.samples.libraries;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.jctools.maps.NonBlockingHashMap;

/** JCTools issue 205: an update that loses its compare-and-set gives up as if it had won. */
public final class NonBlockingMapScenario implements Scenario {
  @Override
  public void run() throws Exception {
    Map<String, Integer> seats = new NonBlockingHashMap<>();
    seats.put("aisle", 1);
    FutureTask<Integer> removal = new FutureTask<>(() -> seats.remove("aisle"));
    Thread remover = Threads.start(removal::run);
    Integer replaced = seats.put("aisle", 2);
    remover.join();

    List<Integer> handedBack = Arrays.asList(replaced, removal.get(), seats.get("aisle"));
    if (!handedBack.containsAll(List.of(1, 2)) || !handedBack.contains(null)) {
      throw new AssertionError("each value must come back exactly once: " + handedBack);
    }
  }
}
