package dev.heddle.samples.weak.races;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.DataRace;
import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.samples.Threads;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

/** A race inside the JDK is the caller's, unless the JDK means it. */
class JdkRacesTest {
  @Test
  void aHashMapRaceIsChargedToTheCallers() {
    assertChargedToCallers(
        () -> {
          Map<String, Integer> map = new HashMap<>();
          Threads.runTogether(() -> map.put("key", 1), () -> Heddle.observe(map.get("key")));
        });
  }

  @Test
  void anArrayListRaceIsChargedToTheCallers() {
    assertChargedToCallers(
        () -> {
          List<Integer> list = new ArrayList<>();
          Threads.runTogether(() -> list.add(1), () -> Heddle.observe(list.size()));
        });
  }

  @Test
  void theJdksLazyCachesAreNoRaces() {
    Exploration found =
        Heddle.explore(
            () -> {
              String text = "key".repeat(2);
              BigInteger integer = BigInteger.valueOf(1234);
              BigDecimal decimal = new BigDecimal("12.5");
              Map<String, Integer> concurrent = new ConcurrentHashMap<>();
              Threads.Task reader =
                  () ->
                      Heddle.observe(
                          text.hashCode()
                              + integer.bitLength()
                              + decimal.toString()
                              + concurrent.keySet().size());
              Threads.runTogether(reader, reader);
            });

    assertThat(found.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(found.races()).isEmpty();
  }

  @Test
  void iteratingOverAMapThatNobodyChangesIsNoRace() {
    Exploration found =
        Heddle.explore(
            () -> {
              Map<String, Integer> map = new HashMap<>(Map.of("key", 1));
              Threads.Task reader =
                  () -> Heddle.observe(map.keySet() + " " + map.values() + map.entrySet());
              Threads.runTogether(reader, reader);
            });

    assertThat(found.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(found.races()).isEmpty();
  }

  private static void assertChargedToCallers(Scenario scenario) {
    List<DataRace> races = Heddle.explore(scenario).races();

    assertThat(races).hasSize(1);
    assertThat(races.get(0).toString().lines().filter(line -> line.contains(" by \"")))
        .hasSize(2)
        .allMatch(access -> access.contains("JdkRacesTest.java:"));
  }
}
