package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KindsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void parameterised(int factor) throws Exception {
    assertEquals(2 * factor, Threads.race() * factor);
  }

  @RepeatedTest(2)
  void repeated() throws Exception {
    assertEquals(2, Threads.race());
  }

  @TestFactory
  Stream<DynamicTest> dynamic() {
    return Stream.of(DynamicTest.dynamicTest("race", () -> assertEquals(2, Threads.race())));
  }

  @Test
  void assumes() throws Exception {
    assumeTrue(Threads.race() == 3);
  }

  @Test
  void folder(@TempDir Path folder) throws Exception {
    Files.createFile(folder.resolve("once"));
    assertEquals(2, Threads.race());
  }

  @Test
  @Timeout(3600)
  void inTime() throws Exception {
    Thread.sleep(100);
    assertEquals(2, assertTimeoutPreemptively(Duration.ofHours(1), () -> 2));
  }

  @Test
  @Timeout(value = 50, unit = TimeUnit.MILLISECONDS)
  void overruns() throws Exception {
    Threads.race();
    Thread.sleep(600_000);
  }

  @Nested
  class Inner {
    @Test
    void nested() throws Exception {
      assertEquals(2, Threads.race());
    }
  }
}
