package dev.heddle.samples.weak.advice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Applies the advice that Heddle gives to the program's source, and compiles and explores that. */
class MinimalAdviceTest {
  @ParameterizedTest(name = "{0} under {1}")
  @CsvSource({
    "StoreBuffering, TSO, 2",
    "LazySingleton, PSO, 1",
    "PetersonCounter, TSO, 1",
    "PetersonCounter, PSO, 2",
    "AtomicMailbox, PSO, 1"
  })
  void allChangesVerifyAndEachIsNeeded(
      String name, MemoryModel model, int changes, @TempDir Path folder) throws Exception {
    Class<?> program = Class.forName(getClass().getPackageName() + "." + name);
    Options options = Options.defaults().withMemoryModel(model);
    Failure failure = Heddle.explore(options, Variants.scenario(program)).failure().orElseThrow();
    List<String> fixes = failure.fixes();
    assertThat(fixes).as(failure.message()).hasSize(changes);
    assertThat(failure.message()).contains(fixes);

    List<List<String>> fixLists = new ArrayList<>(List.of(fixes));
    for (String omitted : fixes) {
      fixLists.add(fixes.stream().filter(fix -> !fix.equals(omitted)).toList());
    }
    List<Scenario> variants = Variants.compile(program, fixLists, folder);

    for (int i = 0; i < variants.size(); i++) {
      assertThat(Heddle.explore(options.withAdvice(false), variants.get(i)).verdict())
          .as("with %s", fixLists.get(i))
          .isEqualTo(i == 0 ? Verdict.VERIFIED : Verdict.FAILED);
    }
  }

  @Test
  void aReleaseIsPreferredToADrain() {
    Options pso = Options.defaults().withMemoryModel(MemoryModel.PSO);

    Failure failure = Heddle.explore(pso, () -> new LazySingleton().run()).failure().orElseThrow();

    assertThat(failure.fixes()).singleElement().asString().contains("releaseFence()", "instance");
  }
}
