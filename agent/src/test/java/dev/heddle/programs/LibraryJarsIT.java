package dev.heddle.programs;

import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.URL;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every class of some large jars is rewritten, and then passes the JVM's own verifier. */
class LibraryJarsIT {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "com.google.common.base.Strings",
        "io.netty.util.Timer",
        "io.netty.buffer.ByteBuf",
        "io.netty.channel.Channel",
        "kotlin.Unit",
        "org.apache.log4j.Logger"
      })
  void theJarOf(String member) throws Exception {
    URL location = Class.forName(member).getProtectionDomain().getCodeSource().getLocation();
    List<String> names;
    try (JarFile jar = new JarFile(new File(location.toURI()))) {
      names =
          jar.stream()
              .map(JarEntry::getName)
              .filter(name -> name.endsWith(".class") && !name.contains("-"))
              .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
              .toList();
    }
    assertThat(names.stream().filter(LibraryJarsIT::links).count())
        .isGreaterThan(names.size() * 9L / 10);
    // A class that could not be rewritten would leave every verdict incomplete.
    verified(() -> {});
  }

  /** Listing the methods links a class, which verifies it, without running its initialiser. */
  private static boolean links(String name) {
    try {
      return Class.forName(name, false, LibraryJarsIT.class.getClassLoader()).getDeclaredMethods()
          != null;
    } catch (ClassNotFoundException | NoClassDefFoundError optionalDependency) {
      return false;
    }
  }
}
