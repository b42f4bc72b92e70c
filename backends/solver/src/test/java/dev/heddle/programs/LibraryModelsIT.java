package dev.heddle.programs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Where the JDK throws or runs the program's code, a model of the lifter's must not pass over that.
 */
class LibraryModelsIT {
  private static final PrintStream BROKEN =
      new PrintStream(
          new OutputStream() {
            @Override
            public void write(int value) {
              throw new IllegalStateException();
            }
          },
          true,
          StandardCharsets.UTF_8);

  @SuppressWarnings("UnusedVariable") // The handles use them.
  private static final class Fields {
    static final VarHandle COUNT = handle("count", Long.class);
    static final VarHandle FLAG = handle("flag", boolean.class);

    Long count;
    boolean flag;

    static VarHandle handle(String name, Class<?> type) {
      try {
        return MethodHandles.lookup().findVarHandle(Fields.class, name, type);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private static final class Traceless extends RuntimeException {
    private static final long serialVersionUID = 1;

    @Override
    public synchronized Throwable fillInStackTrace() {
      throw new IllegalStateException();
    }
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // That is the mistake.
  static Stream<Scenario> mistakes() {
    return Stream.of(
        () -> Fields.COUNT.set(new Fields(), 1),
        () -> Fields.FLAG.getAndAdd(new Fields(), true),
        () -> {
          Consumer<String> texts = Objects::requireNonNull;
          ((Consumer) texts).accept(1);
        },
        () -> {
          Exception exception = new Exception();
          exception.addSuppressed(exception);
        },
        () -> {
          try {
            throw new Traceless();
          } catch (Traceless expected) {
            Heddle.observe("caught");
          }
        },
        () -> BROKEN.println("lost"),
        () -> System.out.println((char[]) null),
        () -> String.class.getDeclaredMethod("isLatin1").invoke(""),
        () -> String.class.getDeclaredMethod("isLatin1").setAccessible(true),
        () -> new Thread(() -> {}, null).start(),
        () -> Heddle.observe(new int[Integer.MAX_VALUE].length));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeForOneInputIsFound(Scenario mistake) {
    Exploration result =
        Heddle.explore(
            Solving.SOLVE,
            () -> {
              if (Heddle.anyInt() == 77_777) {
                mistake.run();
              }
            });

    assertThat(result.verdict()).as("%s", result.incompleteReasons()).isEqualTo(Verdict.FAILED);
  }

  @Test
  void anInputThatATextDoesNotShowAddsNoOutcome() {
    Exploration result =
        Solving.verified(
            Solving.SOLVE,
            () -> {
              int number = Heddle.anyInt();
              Heddle.observe(number == 5_000 ? "ok " + number : "rejected");
            });

    assertThat(result.outcomes()).containsOnlyKeys("ok 5000", "rejected");
    assertThat(result.toString()).doesNotContain("more outcomes");
  }
}
