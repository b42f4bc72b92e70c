package dev.heddle.samples.weak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Verdict;
import dev.heddle.samples.Threads;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bound on the store buffers is part of the model: it removes executions, and says so. */
class BufferBoundTest {
  /** Both loads miss only if one thread keeps its flag and a later shared store in its buffer. */
  private static void storeBufferingTwoDeep() throws InterruptedException {
    int[] flags = new int[2];
    int[] lastWriter = new int[1];
    int[] seen = new int[2];
    Threads.Task[] tasks = new Threads.Task[2];
    Arrays.setAll(
        tasks,
        me ->
            () -> {
              flags[me] = 1;
              lastWriter[0] = me;
              seen[me] = flags[1 - me];
            });
    Threads.runTogether(tasks);
    assertTrue(seen[0] + seen[1] > 0);
  }

  @ParameterizedTest
  @CsvSource({
    "TSO, 0, VERIFIED",
    "TSO, 1, VERIFIED",
    "TSO, 2, FAILED",
    "PSO, 0, VERIFIED",
    // Under PSO the two stores wait in different buffers.
    "PSO, 1, FAILED"
  })
  void theVerdictHoldsForTheBoundThatItStates(MemoryModel model, int bound, Verdict verdict) {
    Exploration found =
        Heddle.explore(
            Litmus.under(model).withBufferBound(bound), BufferBoundTest::storeBufferingTwoDeep);

    assertThat(found.verdict()).isEqualTo(verdict);
    assertThat(found.toString()).contains(model + " (bufferBound=" + bound + ")");
  }

  @ParameterizedTest
  @CsvSource({"TSO, 0, 3", "TSO, 1, 4", "PSO, 0, 3", "PSO, 1, 4"})
  void aBoundOfZeroLeavesTheThreeExecutionsOfSc(MemoryModel model, int bound, int executions) {
    Exploration found =
        Heddle.explore(
            Litmus.under(model).withBufferBound(bound), () -> new Litmus().storeBuffering());

    assertThat(found.executions()).isEqualTo(executions);
  }
}
