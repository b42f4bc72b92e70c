package dev.heddle.programs;

import static dev.heddle.programs.Programs.survives;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Exchanger;
import java.util.concurrent.Phaser;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The JDK's classes that may be shared raise no alarm. */
class SafeJdkObjectsIT {
  @Test
  void aPattern() {
    Pattern pattern = Pattern.compile("(a+)b");
    agree(() -> pattern.matcher("aab").replaceAll("$1") + pattern.split("xaby").length, "aa2");
  }

  @Test
  void aFormatter() {
    agree(
        () ->
            DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.FRENCH)
                .format(Instant.EPOCH.atZone(ZoneId.of("Europe/Paris"))),
        "1 janvier 1970");
  }

  @Test
  void numbers() {
    BigDecimal third = new BigDecimal("0.33");
    agree(
        () -> String.format(Locale.ROOT, "%.1f %s", third.pow(2), BigInteger.TEN.pow(3)),
        "0.1 1000");
  }

  @Test
  void digestsOfTheirOwn() {
    agree(
        () ->
            Base64.getEncoder()
                .encodeToString(
                    MessageDigest.getInstance("MD5").digest("a".getBytes(StandardCharsets.UTF_8))),
        "DMF1ucDxtqgxw5niaXcmYQ==");
  }

  @Test
  void charsets() {
    agree(() -> StandardCharsets.UTF_16.decode(StandardCharsets.UTF_16.encode("text")), "text");
  }

  @Test
  void enumsAndCollectors() {
    agree(
        () ->
            Stream.of(SECONDS, MINUTES, SECONDS)
                .collect(
                    Collectors.groupingBy(
                        unit -> unit, () -> new EnumMap<>(TimeUnit.class), Collectors.counting())),
        "{SECONDS=2, MINUTES=1}");
  }

  @Test
  void serialisation() {
    agree(
        () -> {
          var bytes = new ByteArrayOutputStream();
          try (var out = new ObjectOutputStream(bytes)) {
            out.writeObject(new HashMap<>(Map.of("k", new ArrayList<>(List.of(1)))));
          }
          return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        },
        "{k=[1]}");
  }

  @Test
  void aScanner() {
    agree(() -> new Scanner("12 13").nextInt(), "12");
  }

  @Test
  void aPipe() {
    assertThat(
            survives(
                    () -> {
                      var out = new PipedOutputStream();
                      var in =
                          new BufferedReader(
                              new java.io.InputStreamReader(
                                  new PipedInputStream(out), StandardCharsets.UTF_8));
                      together(
                          () -> Heddle.observe(in.readLine()),
                          () -> {
                            out.write("hi\n".getBytes(StandardCharsets.UTF_8));
                            out.close();
                          });
                    })
                .outcomes())
        .containsOnlyKeys("hi");
  }

  @Test
  void aParallelSum() {
    assertThat(
            survives(() -> Heddle.observe(IntStream.rangeClosed(1, 8).parallel().sum())).outcomes())
        .containsOnlyKeys("36");
  }

  @Test
  void concurrentCollections() {
    assertThat(
            survives(
                    () -> {
                      var map = new ConcurrentSkipListMap<Integer, Integer>();
                      var adder = new LongAdder();
                      var list = new CopyOnWriteArrayList<Integer>();
                      var barrier = new Phaser(2);
                      var exchanger = new Exchanger<Integer>();
                      Scenario use =
                          () -> {
                            map.merge(1, 1, Integer::sum);
                            adder.increment();
                            barrier.arriveAndAwaitAdvance();
                            list.addIfAbsent(exchanger.exchange(1));
                          };
                      together(use, use);
                      Heddle.observe(map + " " + adder + " " + list);
                    })
                .outcomes())
        .containsOnlyKeys("{1=2} 2 [1]");
  }

  @Test
  void aPublisher() {
    assertThat(
            survives(
                    () -> {
                      List<Integer> seen = new ArrayList<>();
                      var publisher = new SubmissionPublisher<Integer>();
                      var done = publisher.consume(seen::add);
                      publisher.submit(1);
                      publisher.submit(2);
                      publisher.close();
                      done.get();
                      Heddle.observe(seen);
                    })
                .outcomes())
        .containsOnlyKeys("[1, 2]");
  }

  /** Two threads compute the same, in few executions and without a race. */
  private static void agree(Callable<Object> compute, String expected) {
    Exploration result =
        verified(
            () ->
                together(
                    () -> Heddle.observe(compute.call()), () -> Heddle.observe(compute.call())));
    assertThat(result.outcomes()).containsOnlyKeys(expected);
    assertThat(result.races()).isEmpty();
    assertThat(result.executions()).isLessThan(20);
  }
}
