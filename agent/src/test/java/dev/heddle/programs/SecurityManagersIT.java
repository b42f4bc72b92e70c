package dev.heddle.programs;

import static dev.heddle.programs.Programs.outcomes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import java.security.Permission;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

/** Programs under a security manager that keeps each thread to its own group and those below. */
@EnabledOnJre(JRE.JAVA_17)
@SuppressWarnings("removal")
class SecurityManagersIT {
  private static final class OwnGroupsOnly extends SecurityManager {
    @Override
    public void checkAccess(ThreadGroup group) {
      ThreadGroup own = Thread.currentThread().getThreadGroup();
      if (own != null && !own.parentOf(group)) {
        throw new SecurityException(own.getName() + " touches " + group.getName());
      }
    }

    @Override
    public void checkPermission(Permission permission) {}
  }

  @BeforeEach
  void install() {
    System.setSecurityManager(new OwnGroupsOnly());
  }

  @AfterEach
  void remove() {
    System.setSecurityManager(null);
  }

  @Test
  void aNewThreadJoinsTheGroupOfItsMaker() {
    Runnable maker = () -> Heddle.observe(new Thread(() -> {}).getThreadGroup().getName());

    assertThat(outcomes(() -> runInAGroup(maker))).containsExactly("inner");
  }

  @Test
  void theDefaultHandlerIsFoundWithoutAskingTheManager() {
    assertThat(
            outcomes(
                () -> {
                  Thread.setDefaultUncaughtExceptionHandler(
                      (thread, thrown) -> Heddle.observe(thrown.getMessage()));
                  runInAGroup(
                      () -> {
                        throw new IllegalStateException("handled");
                      });
                }))
        .containsExactly("handled");
  }

  private static void runInAGroup(Runnable body) throws InterruptedException {
    Thread thread = new Thread(new ThreadGroup("inner"), body);
    thread.start();
    thread.join();
  }
}
