package dev.heddle.programs;

import static dev.heddle.Failure.Kind.DEADLOCK;
import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.start;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Exploration;
import dev.heddle.Failure;
import dev.heddle.Heddle;
import dev.heddle.RaceMode;
import dev.heddle.Scenario;
import dev.heddle.TimeoutMode;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** A proof names what it rested on, and the option that it names does test that. */
class AssumptionsIT {
  static final class Meter {
    int count;

    synchronized int read() {
      return count;
    }

    void add() {
      count++;
    }
  }

  @Test
  void aProofThatRestsOnNothingSaysNothing() {
    Scenario program =
        () -> {
          Box box = new Box();
          Thread worker =
              start(
                  () -> {
                    System.out.print("");
                    Thread.sleep(5);
                    box.flag = true;
                  });
          while (!box.flag) {
            Thread.sleep(2);
          }
          worker.join();
          System.out.print("");
        };
    assertThat(verified(program).assumptions()).isEmpty();
  }

  @Test
  void aSleepThatOutlastsWork() {
    Scenario program =
        () -> {
          Box box = new Box();
          Thread worker = start(() -> box.flag = true);
          Thread.sleep(100);
          check(box.flag);
          worker.join();
        };
    assertThat(verified(program).assumptions())
        .singleElement()
        .asString()
        .contains("timeouts=ANYTIME");
    fails(EXCEPTION, options().withTimeouts(TimeoutMode.ANYTIME), program);
  }

  @Test
  void aPlainFieldThatIsPolled() {
    Scenario program =
        () -> {
          Box box = new Box();
          together(
              () -> {
                while (box.plain == 0) {
                  Thread.onSpinWait();
                }
              },
              () -> box.plain = 1);
        };
    assertThat(verified(program).assumptions())
        .singleElement()
        .asString()
        .contains("Box.plain", "races=FAIL");
    fails(Failure.Kind.DATA_RACE, options().withRaces(RaceMode.FAIL), program);
  }

  @Test
  void aThreadThatIsLeftWaiting() {
    Scenario program = () -> start(new CountDownLatch(1)::await);
    assertThat(verified(program).assumptions())
        .singleElement()
        .asString()
        .contains("Thread-0", "requireTermination");
    fails(DEADLOCK, options().withRequireTermination(true), program);
  }

  @Test
  void loggingAndPrintingWithoutOrder() {
    Logger logger = Logger.getLogger("quiet");
    Scenario noisy =
        () -> {
          logger.finest("unseen");
          System.err.print("");
        };
    Exploration result = verified(() -> together(noisy, noisy));
    assertThat(result.executions()).isOne();
    assertThat(String.join(" ", result.assumptions()))
        .contains("explored=java.util.logging.*", "explored=java.io.PrintStream");
    Exploration ordered =
        verified(options().withExplored("java.io.PrintStream"), () -> together(noisy, noisy));
    assertThat(ordered.executions()).isEqualTo(2);
  }

  @Test
  void aClassThatIsGivenAsOpaqueIsHiddenForThatExplorationOnly() {
    Scenario program =
        () -> {
          Meter meter = new Meter();
          together(meter::add, meter::add);
          check(meter.read() == 2);
        };
    fails(EXCEPTION, program);
    Exploration hidden = verified(options().withOpaque(Meter.class.getName()), program);
    assertThat(hidden.assumptions()).singleElement().asString().contains("Meter");
    fails(EXCEPTION, program);
  }

  @Test
  void aLoggingLibraryCanBeExplored() {
    Scenario program =
        () -> {
          Logger logger = Logger.getAnonymousLogger();
          logger.setUseParentHandlers(true);
          together(
              () -> logger.setUseParentHandlers(false),
              () -> Heddle.observe(logger.getUseParentHandlers()));
        };
    assertThat(outcomes(options().withExplored("java.util.logging.Logger"), program))
        .containsExactly("false", "true");
    assertThat(outcomes(program)).hasSize(1);
  }

  @Test
  void hidingTheTestItselfIsRefused() {
    assertThatThrownBy(
            () -> Heddle.explore(options().withOpaque("dev.heddle.programs.*"), () -> {}))
        .hasMessageContaining("AssumptionsIT itself");
  }
}
