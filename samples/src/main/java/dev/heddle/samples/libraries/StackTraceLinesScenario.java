package dev.heddle.samples.libraries;

import dev.heddle.Scenario;
import dev.heddle.samples.Threads;
import java.util.Arrays;
import org.apache.log4j.spi.ThrowableInformation;

/** log4j bug 44032: the cached lines of a stack trace are published before they are filled in. */
public final class StackTraceLinesScenario implements Scenario {
  @Override
  public void run() throws InterruptedException {
    Exception logged = new IllegalStateException("disk full");
    // Every frame would be a line to race on; the headline is enough.
    logged.setStackTrace(new StackTraceElement[0]);
    ThrowableInformation shared = new ThrowableInformation(logged);
    Threads.Task appender =
        () -> {
          if (Arrays.asList(shared.getThrowableStrRep()).contains(null)) {
            throw new AssertionError("an appender was given a null line");
          }
        };
    Threads.runTogether(appender, appender);
  }
}
