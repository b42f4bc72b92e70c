package dev.heddle.programs;

import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Equivalence;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Real programs under the models and the equivalence that need execution graphs. */
class GraphModelsIT {
  private static final Options RC11 = options().withMemoryModel(MemoryModel.RC11);

  private static final class Parcel {
    final int[] sealed = {1};
    int loose = 1;
  }

  private static int left;
  private static int right;
  private static Parcel parcel;

  @Test
  void aMissingAcquireIsShownAsAStaleLoadAndAdvised() {
    Failure failure = fails(Failure.Kind.EXCEPTION, RC11, () -> passMessage(false, false));
    assertThat(failure.message())
        .contains("stale: took the first value, missed step", "needs RC11");
    assertThat(failure.fixes()).singleElement().asString().contains("getAcquire");
    verified(RC11, () -> passMessage(true, false));
    verified(RC11, () -> passMessage(false, true));
    verified(options().withMemoryModel(MemoryModel.RA), () -> passMessage(false, false));
  }

  @Test
  void theJdkMayCountOnItsUpdatesBeingFences() {
    verified(
        RC11,
        () -> {
          SynchronousQueue<Integer> queue = new SynchronousQueue<>();
          together(() -> queue.put(1), () -> check(queue.take() == 1));
        });
    Scenario stream = () -> check(IntStream.range(0, 4).parallel().sum() == 6);
    assertThat(Heddle.explore(RC11.withMaxExecutions(100), stream).failure()).isEmpty();
  }

  @Test
  void onlyFinalFieldsSurviveARacyPublication() {
    Scenario reader =
        () -> {
          Parcel seen = parcel;
          Heddle.observe(seen == null ? "none" : seen.sealed[0] + " " + seen.loose);
        };
    assertThat(outcomes(RC11, () -> together(() -> parcel = new Parcel(), reader)))
        .containsExactlyInAnyOrder("none", "1 0", "1 1");
  }

  @ParameterizedTest
  @CsvSource({"SC,false", "TSO,false", "PSO,true", "SRA,false", "RA,true", "RC11,true"})
  void twoLocationsMayEndInOppositeOrders(MemoryModel model, boolean allowed) {
    for (Equivalence equivalence : Equivalence.values()) {
      Options options = options().withMemoryModel(model).withEquivalence(equivalence);
      assertThat(outcomes(options, GraphModelsIT::writeCrosswise).contains("1 1"))
          .isEqualTo(allowed);
    }
  }

  @ParameterizedTest
  @EnumSource
  void tenWritersAndAReaderHaveElevenReadsFromClasses(MemoryModel model) {
    Scenario[] threads = new Scenario[11];
    for (int i = 0; i < threads.length; i++) {
      int value = i;
      threads[i] = i == 5 ? () -> right = left : () -> left = value;
    }
    Options options = options().withMemoryModel(model).withEquivalence(Equivalence.READS_FROM);
    assertThat(verified(options, () -> together(threads)).executions()).isEqualTo(11);
  }

  @Test
  void robustnessAndRacesAreReported() {
    fails(Failure.Kind.NOT_ROBUST, RC11.withRequireRobust(true), GraphModelsIT::writeCrosswise);
    assertThat(verified(RC11, GraphModelsIT::writeCrosswise).races()).isNotEmpty();
    assertThat(verified(RC11, () -> passMessage(true, false)).races()).isEmpty();
  }

  @Test
  void aFailureUnderReadsFromReplays() {
    Scenario program =
        () -> {
          together(() -> left = 1, () -> left = 2, () -> left = 3);
          check(left != 1);
        };
    fails(Failure.Kind.EXCEPTION, options().withEquivalence(Equivalence.READS_FROM), program);
  }

  @Test
  void aModelComesFromAFile(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("my model.txt");
    Options own = options().withModelFile(file);
    Files.writeString(
        file, "// Stores keep their order.\r\nacyclic po | co\r\n", StandardCharsets.UTF_16);
    assertThat(outcomes(own, GraphModelsIT::writeCrosswise)).hasSize(3).doesNotContain("1 1");
    Files.writeString(file, "irreflexive po; co; po; co");
    assertThat(outcomes(own, GraphModelsIT::writeCrosswise)).hasSize(3).doesNotContain("1 1");
    Files.writeString(file, "irreflexive po; co");
    assertThat(outcomes(own, GraphModelsIT::writeCrosswise)).contains("1 1");
    Files.writeString(file, "let mine = po\nacyclic mine | fro");
    assertThatThrownBy(() -> verified(own, () -> {})).hasMessageContaining("line 2, column 16");
    assertThatThrownBy(() -> verified(RC11.withBufferBound(1), () -> {}))
        .hasMessageContaining("bufferBound");
  }

  private static void passMessage(boolean acquires, boolean fences) throws InterruptedException {
    AtomicInteger ready = new AtomicInteger();
    together(
        () -> {
          left = 1;
          ready.setRelease(1);
        },
        () -> {
          int seen = acquires ? ready.getAcquire() : ready.getOpaque();
          if (fences) {
            VarHandle.acquireFence();
          }
          check(seen == 0 || left == 1);
        });
  }

  private static void writeCrosswise() throws InterruptedException {
    together(
        () -> {
          left = 1;
          right = 2;
        },
        () -> {
          right = 1;
          left = 2;
        });
    Heddle.observe(left + " " + right);
  }
}
