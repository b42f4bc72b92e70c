package dev.heddle.programs;

import static dev.heddle.programs.Programs.incomplete;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** The program's own objects, kept from one execution to the next by code that is not explored. */
class CachesIT {
  private static final class Boxes extends ClassValue<Box> {
    @Override
    protected Box computeValue(Class<?> type) {
      return new Box();
    }
  }

  private static final class CountingFilter implements Filter {
    final Box box = new Box();

    @Override
    public boolean isLoggable(LogRecord record) {
      return true;
    }
  }

  @Test
  void theValueOfALastingClassValueStartsAfreshInEachExecution() {
    Boxes boxes = new Boxes();
    assertThat(outcomes(() -> race(boxes.get(String.class)))).containsExactly("1", "2");
  }

  @Test
  void aNewClassValueComputesInEachExecution() {
    assertThat(outcomes(() -> race(new Boxes().get(String.class)))).containsExactly("1", "2");
  }

  @Test
  void aChangedObjectThatComesBackEndsTheSearch() {
    Logger logger = Logger.getAnonymousLogger();
    String reason =
        incomplete(
            () -> {
              if (logger.getFilter() == null) {
                logger.setFilter(new CountingFilter());
              }
              race(((CountingFilter) logger.getFilter()).box);
            });
    assertThat(reason).contains("has kept an object of " + Box.class.getName());
  }

  private static void race(Box box) throws InterruptedException {
    together(() -> box.plain++, () -> box.plain++);
    Heddle.observe(box.plain);
  }
}
