package dev.heddle.internal.suite.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.Permission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

@SuppressWarnings("removal")
class JvmStateTest {
  @Test
  @EnabledOnJre(JRE.JAVA_17)
  void aSecurityManagerThatWasLeftBehindIsRemoved() {
    JvmState before = new JvmState();
    System.setSecurityManager(
        new SecurityManager() {
          @Override
          public void checkPermission(Permission permission) {}
        });
    try {
      before.restore();

      assertThat(System.getSecurityManager()).isNull();
    } finally {
      System.setSecurityManager(null);
    }
  }
}
