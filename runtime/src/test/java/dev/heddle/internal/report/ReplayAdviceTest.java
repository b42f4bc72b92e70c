package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.schedule.Launch;
import dev.heddle.internal.schedule.TestId;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class ReplayAdviceTest {
  private static final Path FILE = Path.of("Jo's \"files\".json");

  private final Properties jvm = new Properties();

  @Test
  void mavenGetsTheDeclaredMethodAndTheAgentFlagBack() {
    jvm.setProperty("surefire.test.class.path", "classes");
    jvm.setProperty("argLine", "-javaagent:heddle-agent.jar");

    assertThat(ReplayAdvice.command(new TestId("A$B", "c[2]"), FILE, jvm))
        .isEqualTo(
            "mvn test -DargLine=-javaagent:heddle-agent.jar '-Dtest=A$B#c'"
                + " '-Dheddle.replay=Jo'\\''s \"files\".json'");
  }

  @Test
  void onWindowsTheCommandIsForItsShell() {
    jvm.setProperty("surefire.test.class.path", "classes");
    jvm.setProperty("os.name", "Windows 11");

    assertThat(ReplayAdvice.command(new TestId("a.B", "c"), Path.of("C:\\my work\\c.json"), jvm))
        .isEqualTo("mvn test \"-Dtest=a.B#c\" \"-Dheddle.replay=C:\\my work\\c.json\"");
  }

  @Test
  void elsewhereTheCommandLineGetsTheSameJavaAndOptions() {
    jvm.setProperty("java.home", "/jdk");
    jvm.setProperty(ReplayAdvice.JVM_OPTIONS, "-Xmx1g\n-Dname=a b");

    assertThat(ReplayAdvice.command(new TestId("A", "c"), Path.of("a.json"), jvm))
        .isEqualTo("/jdk/bin/java -jar heddle-agent.jar replay -J-Xmx1g '-J-Dname=a b' a.json");
  }

  @Test
  void aCallOfHeddleUnderMainGetsTheOptionsThatTheProgramMayNeed() {
    List<String> given = List.of("-Dsize=2", "-Dheddle.replay=old", "-javaagent:a.jar", "-Xmx1g");
    jvm.setProperty("java.home", "/jdk");
    jvm.setProperty(ReplayAdvice.JVM_OPTIONS, ReplayAdvice.repeatedOptions(given));
    Launch launch = new Launch("A", "main", TestId.Kind.MAIN, 1, true);
    TestId test = new TestId("A", "c", TestId.Kind.CALL, List.of(), launch);

    assertThat(ReplayAdvice.command(test, Path.of("a.json"), jvm))
        .isEqualTo("/jdk/bin/java -jar heddle-agent.jar replay -J-Dsize=2 -J-Xmx1g a.json");
  }

  @Test
  void aCallOfHeddleThatNoCommandReachesGetsALineOfJava() {
    jvm.setProperty("surefire.test.class.path", "classes");

    assertThat(ReplayAdvice.command(new TestId("A", "c", TestId.Kind.CALL, List.of()), FILE, jvm))
        .isEqualTo("Heddle.replay(Path.of(\"Jo's \\\"files\\\".json\"), scenario);");
  }
}
